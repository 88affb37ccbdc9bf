import { resolve } from 'node:path';
import type { Cli } from '../cli.js';
import { changeProfiles, findProfile, type Profiles, readProfiles } from '../connection/profiles.js';
import { UsageError } from '../errors.js';

/** The profiles without their logins. */
async function listed({ current, profiles }: Profiles) {
  const { urlTarget } = await import('../connection/url-target.js');
  return Object.entries(profiles).map(([name, profile]) => {
    let broker: { address: string; type: string } | undefined;
    try {
      if (profile.url) broker = urlTarget(profile);
    } catch {
      // An invalid URL is not shown, as any part of it may be the password.
    }
    return {
      name,
      current: name === current,
      url: profile.url ? (broker?.address ?? '(invalid)') : null,
      backend: broker?.type ?? null,
      config: profile.config ?? null,
      namespace: profile.namespace ?? null,
    };
  });
}

async function add(cli: Cli, name: string, { force }: { force?: boolean }): Promise<void> {
  if (!/^[a-z\d][\w.-]{0,63}$/i.test(name)) {
    throw new UsageError(
      "A profile's name has up to 64 letters, digits, '.', '_' and '-', and begins with a letter or digit.",
    );
  }
  const { url, backend, config, namespace } = cli.flags;
  const unsaved = ['auth', 'metadata', 'timeout'].find((flag) => flag in cli.flags);
  if (unsaved) throw new UsageError(`A profile does not keep --${unsaved}. Give that with each command.`);
  if (!url && !config)
    throw new UsageError('Give --url or --config, as in strata profile add local --url redis://localhost.');
  const profile = { url, backend, config: config && resolve(config), namespace };
  const { targetOf } = await import('../connection/target.js');
  await targetOf(profile);
  const saved = await changeProfiles(cli.host.env, (file) => {
    if (Object.hasOwn(file.profiles, name) && !force) {
      throw new UsageError(`The profile '${name}' exists. Add --force to replace it.`);
    }
    if (Object.keys(file.profiles).length === 0) file.current = name;
    file.profiles[name] = profile;
  });
  const next = saved.current === name ? 'It is in use.' : `Switch to it with strata profile use ${name}.`;
  cli.out.result(await listed(saved), () => cli.out.line(`Saved the profile ${name}. ${next}`));
}

async function use(cli: Cli, name: string): Promise<void> {
  const saved = await changeProfiles(cli.host.env, (file) => {
    findProfile(file, name);
    file.current = name;
  });
  cli.out.result(await listed(saved), () => cli.out.line(`Using the profile ${name}.`));
  if (cli.host.env.STRATA_URL) cli.out.note('STRATA_URL is set, and comes before the profile.');
}

async function remove(cli: Cli, name: string): Promise<void> {
  const saved = await changeProfiles(cli.host.env, (file) => {
    findProfile(file, name);
    delete file.profiles[name];
    if (file.current === name) file.current = null;
  });
  cli.out.result(await listed(saved), () => cli.out.line(`Removed the profile ${name}.`));
}

async function list({ out, host }: Cli): Promise<void> {
  const rows = await listed(await readProfiles(host.env));
  out.result(rows, () => {
    if (rows.length === 0)
      return out.note('No profile is saved. Add one with strata profile add NAME --url URL.');
    out.table(
      ['NAME', 'IN USE', 'CONNECTION', 'BACKEND', 'NAMESPACE'],
      rows.map(({ name, current, url, config, backend, namespace }) => [
        name,
        current ? 'yes' : 'no',
        url ?? config,
        backend ?? '-',
        namespace ?? '-',
      ]),
    );
  });
}

export function addProfile(cli: Cli): void {
  const example = 'profile add staging --url nats://localhost:4222 --backend jetstream';
  const profile = cli.command('profile', 'save connections under names', [example, 'profile use staging']);
  cli
    .command('add', 'save --url or --config, with --backend and --namespace', [example], profile)
    .argument('<name>')
    .option('--force', 'replace a profile of that name')
    .action((name: string, flags) => add(cli, name, flags));
  cli
    .command('use', 'connect by this profile from now on', ['profile use staging'], profile)
    .argument('<name>')
    .action((name: string) => use(cli, name));
  cli
    .command('ls', 'list the profiles, without their logins', ['profile ls'], profile)
    .action(() => list(cli));
  cli
    .command('rm', 'remove a profile', ['profile rm staging'], profile)
    .argument('<name>')
    .action((name: string) => remove(cli, name));
}
