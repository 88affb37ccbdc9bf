import { randomFillSync } from 'node:crypto';

const ALPHABET = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const ID_LENGTH = 20;
// Bytes from here up are dropped, so that every character is equally likely.
const BYTE_LIMIT = 256 - (256 % ALPHABET.length);

const pool = Buffer.alloc(4096);
let poolSize = 0;
let used = 0;

function refill(): void {
  randomFillSync(pool);
  poolSize = 0;
  used = 0;
  for (let index = 0; index < pool.length; index++) {
    const byte = pool[index] as number;
    if (byte < BYTE_LIMIT) pool[poolSize++] = ALPHABET.charCodeAt(byte % ALPHABET.length);
  }
}

/** 20 random letters and digits. */
export function newId(): string {
  if (used + ID_LENGTH > poolSize) refill();
  used += ID_LENGTH;
  return pool.toString('latin1', used - ID_LENGTH, used);
}
