import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { createTRPCUntypedClient, httpLink } from '@trpc/client';
import superjson from 'superjson';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { type Demo, startDemo } from '../../../surroundings.ts';
import { recorded, recordedText } from './recorded.ts';

const folder = mkdtempSync(join(tmpdir(), 'rowcall-compatibility-'));
const file = join(folder, 'demo.sqlite');
let demo: Demo | undefined;

function load(location: string): DatabaseSync {
  const database = new DatabaseSync(location);
  database.exec(recordedText('demo.sql'));
  return database;
}

function clientOf(user: string) {
  const link = httpLink({ url: `${demo?.url}/trpc`, transformer: superjson, headers: { 'x-demo-user': user } });
  return createTRPCUntypedClient({ links: [link] });
}

beforeAll(async () => {
  load(file).close();
  demo = await startDemo({ DATABASE_URL: `sqlite:${file}`, FLIGHTS: '20' });
});
afterAll(async () => {
  await demo?.stop();
  rmSync(folder, { recursive: true });
});

it('the demo migrates its database and keeps every stored value', () => {
  const [released, migrated] = [load(':memory:'), new DatabaseSync(file, { readOnly: true })];
  const tables = released
    .prepare("select name from sqlite_master where type = 'table' and name not like 'sqlite%'")
    .all();
  expect(tables).toHaveLength(11);
  for (const { name } of tables) {
    const columns = released.prepare(`select name from pragma_table_info('${name}')`).all();
    const rowsIn = (database: DatabaseSync) => {
      const statement = database.prepare(`select ${columns.map((column) => `\`${column.name}\``)} from ${name}`);
      statement.setReadBigInts(true);
      return statement.all();
    };
    expect(rowsIn(migrated), `The table ${name}`).toEqual(expect.arrayContaining(rowsIn(released)));
  }
  released.close();
  migrated.close();
});

it.each(recorded<{ user: string; path: string; input: object; answer: object }>('demo-answers.jsonl'))(
  'the demo gives $user the same answer to $path',
  async ({ user, path, input, answer }) => {
    expect(await clientOf(user).query(path, input)).toMatchObject(answer);
  },
);

it('the demo writes to the migrated database', async () => {
  const client = clientOf('globex-admin');
  await client.mutation('tableActions.servers.create', { input: { name: 'after-the-upgrade' } });
  expect(await client.query('tables.servers', { search: 'after-the-upgrade' })).toMatchObject({
    rows: [{ name: 'after-the-upgrade' }],
  });
});
