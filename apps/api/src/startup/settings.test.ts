import { expect, test } from 'vitest';
import { readSettings } from './settings.js';

test('with nothing set, the demo seeds every flight into SQLite and listens on loopback', () => {
  expect(readSettings({ FLIGHTS: '' })).toMatchObject({
    database: { kind: 'sqlite', location: expect.stringMatching(/\.data.demo\.sqlite$/) },
    flights: 3_000_000,
    host: '127.0.0.1',
    apiPort: 4000,
    webPort: 3000,
  });
});

test.each([
  ['postgres://demo:secret@db.example:5433/demo', 'postgresql', 'postgres://db.example:5433/demo'],
  ['mysql://demo:secret@db.example/demo?password=secret', 'mariadb', 'mysql://db.example/demo'],
])('%s is named without its password', (url, kind, label) => {
  expect(readSettings({ DATABASE_URL: url }).database).toEqual({ kind, location: url, label });
});

test.each([
  ['FLIGHTS', 'many'],
  ['FLIGHTS', '-1'],
  ['FLIGHTS', '1.5'],
  ['FLIGHTS', '3000001'],
  ['API_PORT', '65536'],
  ['WEB_PORT', '0'],
  ['DATABASE_URL', 'demo.sqlite'],
  ['DATABASE_URL', 'sqlite:'],
  ['DATABASE_URL', 'mongodb://db.example/demo'],
  ['DATABASE_URL', 'postgresql://db.example'],
])('%s=%s is refused by name', (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^${name} must be [^\\n]+$`));
});
