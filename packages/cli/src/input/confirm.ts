import { createInterface } from 'node:readline';
import { CliError, UsageError } from '../errors.js';
import type { Host } from '../host.js';
import { safeText } from '../output/escape.js';

/** Refuses at once, before anything connects, if a question could not be asked. */
export function requireTerminal({ stdin, stderr }: Host, action: string): void {
  if (stdin.isTTY && stderr.isTTY) return;
  throw new UsageError(`There is no terminal to ask on. Add --yes to ${action}.`);
}

/** Resolves on a yes. Anything else, Ctrl-C and Ctrl-D included, rejects. */
export async function confirm({ stdin, stderr }: Host, question: string): Promise<void> {
  const lines = createInterface({ input: stdin, output: stderr });
  const answer = await new Promise<string | undefined>((resolve) => {
    lines.once('close', () => resolve(undefined));
    lines.question(`${safeText(question)} [y/N] `, resolve);
  });
  lines.close();
  if (answer === undefined) stderr.write('\n');
  if (!/^y(es)?$/i.test(answer?.trim() ?? '')) throw new CliError('Nothing was done.', 'CANCELLED');
}
