import { closeSync, openSync, readSync } from 'node:fs';
import { ConfigError, limitError } from './errors.js';
import { MAX_FILE_BYTES } from './limits.js';

// A pipe reports no size, so the limit is checked while reading.
function readBounded(file: string): Buffer {
  const fd = openSync(file, 'r');
  try {
    const buffer = Buffer.allocUnsafe(MAX_FILE_BYTES + 1);
    let size = 0;
    while (size < buffer.length) {
      const count = readSync(fd, buffer, size, buffer.length - size, null);
      if (count === 0) break;
      size += count;
    }
    return buffer.subarray(0, size);
  } finally {
    closeSync(fd);
  }
}

function readBytes(file: string, includedBy: string | undefined): Buffer {
  try {
    return readBounded(file);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const subject = `Config file ${file}${includedBy ? `, included by ${includedBy},` : ''}`;
    if (code === 'ENOENT') {
      throw new ConfigError('CONFIG_NOT_FOUND', `${subject} does not exist. Check the path.`, { cause });
    }
    const message = `${subject} cannot be read (${code}). Check that it is a file and its permissions.`;
    throw new ConfigError('CONFIG_UNREADABLE', message, { cause });
  }
}

function encodingOf([first, second]: Buffer): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return 'utf-8';
}

function encodingError(file: string, textBefore: string): ConfigError {
  const line = textBefore.split('\n').length;
  const message = `Config file ${file} is not UTF-8 or UTF-16 text (line ${line}). Save it as UTF-8.`;
  return new ConfigError('CONFIG_ENCODING', message);
}

/** Reads a file as text with no byte-order mark and with `\n` line ends. */
export function readText(file: string, includedBy: string | undefined): string {
  const bytes = readBytes(file, includedBy);
  if (bytes.length > MAX_FILE_BYTES) throw limitError(file, `is larger than ${MAX_FILE_BYTES} bytes`);
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    throw encodingError(file, lossy.slice(0, lossy.indexOf('\uFFFD')));
  }
  if (text.includes('\0')) throw encodingError(file, text.slice(0, text.indexOf('\0')));
  return text.replace(/^\uFEFF+/, '').replace(/\r{0,2}\n|\r/g, '\n');
}
