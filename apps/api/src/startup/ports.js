import { once } from 'node:events';
import { createServer } from 'node:net';
import { StartupError } from './startup-error.js';

/**
 * Starts listening, or throws a `StartupError` that names the setting to change.
 * @param {import('node:net').Server} server
 * @param {string} host
 * @param {number} port
 * @param {string} setting The variable that `port` came from.
 * @returns {Promise<void>}
 */
export async function listen(server, host, port, setting) {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const { code } = /** @type {NodeJS.ErrnoException} */ (cause);
    const message =
      code === 'EADDRINUSE'
        ? `Port ${port} on ${host} is in use. Stop the program that holds it, or set ${setting} to another port.`
        : `Cannot listen on ${host}, port ${port} (${code}). Check HOST and ${setting}.`;
    throw new StartupError(message, { cause });
  }
}

/**
 * Fails as `listen` would, so that a busy port is reported before any long work.
 * @param {string} host
 * @param {number} port
 * @param {string} setting
 * @returns {Promise<void>}
 */
export async function checkPort(host, port, setting) {
  const server = createServer((socket) => socket.destroy());
  await listen(server, host, port, setting);
  await once(server.close(), 'close');
}

/**
 * The address at which this machine reaches a server that listens on `host`.
 * @param {string} host
 * @param {number} port
 * @returns {string}
 */
export function localUrl(host, port) {
  if (host === '0.0.0.0' || host === '::') return `http://127.0.0.1:${port}`;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}
