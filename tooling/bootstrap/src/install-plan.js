const APT_GET = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get'];

const shown = (commands) => commands.map((command) => `  ${command.join(' ')}`).join('\n');

/**
 * Decides how to install the `missing` servers on a machine `{ apt, root, sudo, brew }`, where `sudo`
 * means without a password. Returns `{ commands }` to run, or `{ advice }` if only the user can.
 */
export function planInstall(missing, machine) {
  if (missing.length === 0) return { commands: [] };

  const packages = missing.map((server) => server.apt);
  const apt = (prefix) => [
    [...prefix, 'update'],
    [...prefix, 'install', '-y', '--no-install-recommends', ...packages],
  ];
  const brew = missing.map((server) => server.brew);

  if (machine.apt && machine.root) return { commands: apt(APT_GET) };
  if (machine.apt && machine.sudo) return { commands: apt(['sudo', '-n', ...APT_GET]) };
  if (machine.brew) return { commands: brew };

  const need = `The tests need ${missing.map((server) => server.name).join(', ')}.`;
  const byApt = shown(apt(['sudo', 'apt-get']));
  if (machine.apt) return { advice: `${need} Run this, then try again:\n${byApt}` };
  return {
    advice:
      `${need} Use your system's package manager, then try again.\n` +
      `On Debian or Ubuntu:\n${byApt}\nWith Homebrew:\n${shown(brew)}`,
  };
}
