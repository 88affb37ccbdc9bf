import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { startNats, startPostgres, startRedis } from '@strata-js/test-servers';
import { describe, expect, it, vi } from 'vitest';
import { command, run, scratch, write } from './harness.js';
import { Transcript } from './in-process.js';

vi.setConfig({ testTimeout: 600_000 });

const ADD = fileURLToPath(new URL('../../../tooling/add.js', import.meta.url));
const TIMEOUT = 120_000;
const strata = command();

async function succeed(program, args, cwd, env = {}) {
  const { code, stdout, stderr } = await run(program, args, { cwd, env });
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

/** Resolves with what npm asked of the registry of our scope, which is a stand-in that has nothing. */
async function install(cwd, ...specs) {
  const asked = [];
  const registry = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(404).end();
  });
  await new Promise((resolve) => registry.listen(0, '127.0.0.1', resolve));
  const scope = `--@strata-js:registry=http://127.0.0.1:${registry.address().port}`;
  await succeed('npm', ['install', '--no-audit', '--prefer-offline', scope, ...specs], cwd).finally(() =>
    registry.close(),
  );
  return asked;
}

/** Runs a script that does not end by itself, in a process group of its own, so that all of it can be ended. */
function keepRunning(script, cwd, env = {}) {
  const child = spawn('npm', ['run', script], { cwd, env: { ...process.env, ...env }, detached: true });
  const output = new Transcript();
  for (const name of ['stdout', 'stderr'])
    child[name].on('data', (text) => {
      output[name] += text;
    });
  return Object.assign(output, { [Symbol.dispose]: () => process.kill(-child.pid, 'SIGKILL') });
}

describe.concurrent('new', () => {
  it('makes a project in which every command of its README works', async () => {
    const { directory, group } = await strata.json(['new', 'user-service'], { cwd: scratch() });
    expect(group).toBe('UserService');
    expect(await install(directory)).toEqual([]);
    expect(await succeed('npm', ['start'], directory)).toContain('Hello, world!');
    expect(stripVTControlCharacters(await succeed('npm', ['test'], directory))).toMatch(
      /Tests +2 passed \(2\)/,
    );

    const commands = readFileSync(join(directory, 'README.md'), 'utf8').match(/^npm run strata .*/gm);
    for (const [type, start] of Object.entries({
      redis: startRedis,
      nats: startNats,
      postgres: startPostgres,
    })) {
      await using server = await start();
      const env = { CONFIG_FILE: `config/${type}.yml`, [`${type.toUpperCase()}_URL`]: server.url };
      using service = keepRunning('dev', directory, env);
      await service.waitFor('is listening', TIMEOUT);
      const script = commands.join(' && ').replaceAll('config/redis.yml', env.CONFIG_FILE);
      expect(await succeed('sh', ['-c', script], directory, env)).toMatch(
        /Hello, world!.*1 of 1 scenario passed.*Usage: strata/s,
      );
    }

    using service = keepRunning('dev', directory);
    using tests = keepRunning('test:watch', directory);
    await Promise.all([
      service.waitFor('Hello, world!', TIMEOUT),
      tests.waitFor('Waiting for file', TIMEOUT),
    ]);
    const source = join(directory, 'src/greetings.ts');
    writeFileSync(source, readFileSync(source, 'utf8').replace('Hello,', 'Welcome,'));
    await Promise.all([service.waitFor('Welcome, world!', TIMEOUT), tests.waitFor('Welcome, Ada!', TIMEOUT)]);
  });

  it('does so too when it was itself added to a project', async () => {
    const host = dirname(write('package.json', {}));
    await succeed(process.execPath, [ADD, 'cli', '--no-build', '--no-install'], host);
    expect(await install(host)).toEqual([]);

    const cwd = scratch();
    await succeed(join(host, 'node_modules/.bin/strata'), ['new', 'mail'], cwd);
    const project = join(cwd, 'mail');
    expect(await install(project)).toEqual([]);
    expect(await succeed('npm', ['run', 'strata', '--', '--help'], project)).toContain('Usage: strata');
    // What only development needs is not needed to run.
    await succeed('npm', ['run', 'build'], project);
    expect(await install(project, '--omit=dev')).toEqual([]);
    expect(await succeed(process.execPath, ['dist/main.js'], project)).toContain('Hello, world!');
    expect(readdirSync(project)).toContain('.gitignore');
  });
});
