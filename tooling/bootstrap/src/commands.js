import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** A failure that the user can act on, printed without a stack. */
export class SetupError extends Error {}

export function announce(step) {
  console.log(`\n== ${step}`);
}

export function spawn([command, ...args], options) {
  // On Windows, the installers are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && ['npm', 'pnpm', 'yarn'].includes(command);
  return spawnSync(command, args, { cwd: ROOT, shell, ...options });
}

/** Runs a command quietly. Returns its output, or `undefined` if it is missing or fails. */
export function probe(command, options) {
  const result = spawn(command, {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: 30_000,
    ...options,
  });
  return result.status === 0 ? result.stdout.trim() : undefined;
}

/** Runs a command with its output shown, and returns whether it succeeded. */
export function run(command, options) {
  const result = spawn(command, { stdio: 'inherit', ...options });
  if (result.error) throw new SetupError(`Could not run ${command[0]}: ${result.error.message}`);
  return result.status === 0;
}

export function mustRun(command, options) {
  if (!run(command, options))
    throw new SetupError(`This command failed; its output is above:\n  ${command.join(' ')}`);
}

export function runMain(main) {
  try {
    main();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}
