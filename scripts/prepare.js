// Runs before each command, on the system's Node and with nothing installed. The arguments name the servers that the
// command will start, so that a bad setting or a busy port is reported before the install.
import { spawnSync } from 'node:child_process';
import { checkPort } from '../apps/api/src/startup/ports.js';
import { readSettings } from '../apps/api/src/startup/settings.js';
import { exitWith, StartupError } from '../apps/api/src/startup/startup-error.js';
import { isInstalled } from './installed.js';
import { npm, root } from './programs.js';

/** @param {string[]} servers */
async function checkSettings(servers) {
  const { host, apiPort, webPort } = readSettings(process.env);
  await checkPort(host, apiPort, 'API_PORT');
  if (!servers.includes('web')) return;
  if (apiPort === webPort) throw new StartupError(`API_PORT and WEB_PORT are both ${apiPort}. Change one of them.`);
  await checkPort(host, webPort, 'WEB_PORT');
}

function install() {
  console.log('Installing dependencies…');
  // The build tools and Node itself are dev dependencies, which NODE_ENV=production would leave out.
  // npm's warnings are about the system's Node, on which none of the packages will run.
  const { command, args } = npm('ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error');
  const { status } = spawnSync(command, args, { cwd: root, stdio: 'inherit' });
  if (status !== 0) throw new StartupError('The install did not finish. Run the command again to repeat it.');
}

try {
  const servers = process.argv.slice(2);
  if (servers.length > 0) await checkSettings(servers);
  if (!isInstalled(root)) install();
} catch (error) {
  exitWith(error);
}
