import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { maxHeaderSize } from '../apps/api/src/startup/header-limit.js';

/**
 * @typedef {object} Program
 * @property {string} name
 * @property {string} command
 * @property {string[]} args
 * @property {string} [cwd] Default: the repository's root.
 * @property {Record<string, string>} [env] Added to this process's variables.
 */

export const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * The npm that is running this command, on the Node that started it.
 * @param {...string} args
 * @returns {Program}
 */
export function npm(...args) {
  const { npm_execpath: script, npm_node_execpath: node = process.execPath } = process.env;
  const name = `npm ${args.join(' ')}`;
  return script ? { name, command: node, args: [script, ...args] } : { name, command: 'npm', args };
}

/**
 * An installed package's command, run with no shell between it and our signals.
 * @param {string} packageName
 * @param {string[]} args
 * @param {string} [workspace] Where the package is a dependency, and where the command runs.
 * @returns {Program}
 */
export function tool(packageName, args, workspace = '.') {
  const cwd = join(root, workspace);
  const manifest = createRequire(join(cwd, 'package.json')).resolve(`${packageName}/package.json`);
  const [[name, script]] = /** @type {[[string, string]]} */ (
    Object.entries(JSON.parse(readFileSync(manifest, 'utf8')).bin)
  );
  return {
    name: `${name} ${args[0]}`,
    command: process.execPath,
    args: [join(dirname(manifest), script), ...args],
    cwd,
  };
}

/**
 * Runs a task through Turborepo, which skips what has not changed.
 * @param {string} task
 * @param {...string} options
 * @returns {Program}
 */
export function turbo(task, ...options) {
  return { ...tool('turbo', ['run', task, ...options]), name: `The ${task} task` };
}

/**
 * @param {...string} nodeOptions
 * @returns {Program}
 */
export function api(...nodeOptions) {
  return { name: 'The API', command: process.execPath, args: [...nodeOptions, 'apps/api/src/main.ts'] };
}

/**
 * @param {'start' | 'dev'} mode
 * @param {{ host: string, port: number, apiUrl: string }} address
 * @returns {Program}
 */
export function web(mode, { host, port, apiUrl }) {
  const next = tool('next', [mode, '--hostname', host, '--port', String(port)], 'apps/web');
  // Next.js has no setting for the limit, and in development serves from a child process.
  const { NODE_OPTIONS: given = '' } = process.env;
  const NODE_OPTIONS = `${given} --max-http-header-size=${maxHeaderSize}`;
  return { ...next, name: 'The web app', env: { API_URL: apiUrl, NODE_OPTIONS } };
}
