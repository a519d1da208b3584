// The JavaScript files of this folder have no dependencies: the repository's commands run them before installing.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { StartupError } from './startup-error.js';

/**
 * @typedef {object} DatabaseSetting
 * @property {'sqlite' | 'postgresql' | 'mariadb'} kind
 * @property {string} location A file for SQLite, else a URL.
 * @property {string[]} [replicas] URLs of servers to read from.
 * @property {string} label The location without its password, for messages.
 */

/**
 * @typedef {object} Settings
 * @property {DatabaseSetting} database
 * @property {number} flights
 * @property {string} host
 * @property {number} apiPort
 * @property {number} webPort
 */

const ALL_FLIGHTS = 3_000_000;
const DEFAULT_FILE = fileURLToPath(new URL('../../../../.data/demo.sqlite', import.meta.url));

/**
 * Reads the demo's settings. An empty variable counts as unset; a bad one throws a `StartupError` that names it.
 * @param {Record<string, string | undefined>} env
 * @returns {Settings}
 */
export function readSettings(env) {
  const database = readDatabase(env.DATABASE_URL || `sqlite:${DEFAULT_FILE}`);
  return {
    database: env.REPLICA_URLS ? { ...database, replicas: readReplicas(env.REPLICA_URLS, database) } : database,
    flights: readWholeNumber('FLIGHTS', env.FLIGHTS, 0, ALL_FLIGHTS) ?? ALL_FLIGHTS,
    host: env.HOST || '127.0.0.1',
    apiPort: readWholeNumber('API_PORT', env.API_PORT, 1, 65_535) ?? 4000,
    webPort: readWholeNumber('WEB_PORT', env.WEB_PORT, 1, 65_535) ?? 3000,
  };
}

/**
 * @param {string} name
 * @param {string | undefined} text
 * @param {number} min
 * @param {number} max
 * @returns {number | undefined}
 */
function readWholeNumber(name, text, min, max) {
  if (!text) return undefined;
  const value = Number(text);
  if (/^\d+$/.test(text) && value >= min && value <= max) return value;
  throw new StartupError(`${name} must be a whole number from ${min} to ${max}, not ${JSON.stringify(text)}.`);
}

/**
 * @param {string} text
 * @returns {DatabaseSetting}
 */
function readDatabase(text) {
  const file = /^sqlite:(?:\/\/)?(.*)$/.exec(text)?.[1];
  if (file) {
    const location = file === ':memory:' ? file : resolve(file);
    return { kind: 'sqlite', location, label: location };
  }
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url?.host || !/^(postgres(ql)?|mysql|mariadb):$/.test(url.protocol) || url.pathname.length < 2) {
    // The value is not repeated, since it may hold a password.
    throw new StartupError(
      'DATABASE_URL must be sqlite:<file>, postgresql://<user>@<host>/<database> or mysql://<user>@<host>/<database>.',
    );
  }
  return {
    kind: url.protocol.startsWith('postgres') ? 'postgresql' : 'mariadb',
    location: text,
    label: `${url.protocol}//${url.host}${url.pathname}`,
  };
}

/**
 * @param {string} text
 * @param {DatabaseSetting} primary
 * @returns {string[]}
 */
function readReplicas(text, primary) {
  const urls = text.split(',').map((url) => url.trim());
  if (primary.kind === 'postgresql' && urls.every((url) => /^postgres(ql)?:\/\//.test(url) && URL.canParse(url)))
    return urls;
  throw new StartupError(
    'REPLICA_URLS must be postgresql:// URLs with commas between them, beside such a DATABASE_URL.',
  );
}
