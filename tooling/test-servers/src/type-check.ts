import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { spawnNode } from './processes.js';

/**
 * Runs `tsc` on the project in a folder. Resolves with its errors, which are `''` only if it passed.
 *
 * @example
 * expect(await typeCheck(import.meta.dirname)).toBe('');
 */
export async function typeCheck(project: string): Promise<string> {
  const manifest = createRequire(import.meta.url).resolve('typescript/package.json');
  const tsc = spawnNode(join(dirname(manifest), 'bin/tsc'), { args: ['-p', project] });
  const { code, signal } = await tsc.exited;
  return code === 0 ? tsc.stdout : `${tsc.stdout}${tsc.stderr}tsc ended with ${code ?? signal}.`;
}
