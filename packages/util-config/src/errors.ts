import { MAX_NESTING } from './limits.js';

/** Why a config could not be loaded or found. */
export type ConfigErrorCode =
  | 'CONFIG_NOT_LOADED'
  | 'CONFIG_NO_FILE'
  | 'CONFIG_NOT_FOUND'
  | 'CONFIG_UNREADABLE'
  | 'CONFIG_UNSUPPORTED_FORMAT'
  | 'CONFIG_ENCODING'
  | 'CONFIG_SYNTAX'
  | 'CONFIG_INVALID'
  | 'CONFIG_INCLUDE_CYCLE'
  | 'CONFIG_INCLUDE_DEPTH'
  | 'CONFIG_LIMIT';

/**
 * A failure to load or find a config. Recognise it by its `code`.
 *
 * @example
 * if ((error as ConfigError).code === 'CONFIG_NOT_FOUND') configUtil.set(defaults);
 */
export class ConfigError extends Error {
  override readonly name = 'ConfigError';
  readonly code: ConfigErrorCode;

  constructor(code: ConfigErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** A hint for leftovers of copy and paste, for which a parser's own error would mislead. */
export function pasteHint(line: string): string {
  if (line.startsWith('```')) return ' Remove the Markdown code fence on this line.';
  return line.includes('\u00A0') ? ' This line has a non-breaking space; use an ordinary one.' : '';
}

/** Takes no cause, since a parser's own error quotes the file and so perhaps a secret. */
export function errorInFile(
  source: { file: string; text: string },
  offset: number,
  why: string,
  code: ConfigErrorCode = 'CONFIG_SYNTAX',
): ConfigError {
  const lines = source.text.slice(0, offset).split('\n');
  const column = (lines.at(-1)?.length ?? 0) + 1;
  const hint = pasteHint(source.text.split('\n')[lines.length - 1] ?? '');
  const place = `${source.file}:${lines.length}:${column}`;
  const message =
    code === 'CONFIG_SYNTAX' ? `Syntax error at ${place}: ${why}${hint}` : `At ${place}, ${why}`;
  return new ConfigError(code, message);
}

export function limitError(file: string, excess: string): ConfigError {
  return new ConfigError('CONFIG_LIMIT', `Config file ${file} ${excess}. Make it smaller or simpler.`);
}

export function nestingError(file: string): ConfigError {
  return limitError(file, `is nested more than ${MAX_NESTING} deep`);
}
