import { localUrl } from '../apps/api/src/startup/ports.js';
import { readSettings } from '../apps/api/src/startup/settings.js';

/**
 * Where the web app listens, and the addresses of both servers.
 * @returns {{ host: string, port: number, apiUrl: string, webUrl: string }}
 */
export function readAddresses() {
  const { host, apiPort, webPort } = readSettings(process.env);
  return { host, port: webPort, apiUrl: localUrl(host, apiPort), webUrl: localUrl(host, webPort) };
}
