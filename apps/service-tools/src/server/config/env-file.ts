import { existsSync, readFileSync } from 'node:fs';
// Node 20's own parser loses the variable that follows a line of spaces.
import { parse } from 'dotenv';

function decode(bytes: Buffer): string {
  // Windows PowerShell writes UTF-16, and Notepad may add a byte-order mark.
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  if (text.includes('\0')) throw new Error('It holds a NUL character.');
  return text;
}

/** Sets the variables of a `.env` file, if there is one, unless they are already set. */
export function loadEnvFile(path: string): void {
  if (!existsSync(path)) return;
  const bytes = readFileSync(path);
  let text: string;
  try {
    text = decode(bytes);
  } catch (cause) {
    throw new Error(`${path} cannot be read as text. Save it as UTF-8.`, { cause });
  }
  for (const [name, value] of Object.entries(parse(text))) process.env[name] ??= value;
}
