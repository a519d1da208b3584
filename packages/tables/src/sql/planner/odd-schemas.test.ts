import { defineEntity, p } from '@mikro-orm/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { t, tables } from '../../../fixtures/tasks.ts';
import { withTinyThresholds } from '../../../fixtures/tiny-thresholds.ts';

const Owner = defineEntity({ name: 'Owner', properties: { code: p.string().primary(), name: p.string() } });
const Step = defineEntity({
  name: 'Step',
  properties: { id: p.integer().primary(), status: p.string(), column1: p.string(), owner: () => p.manyToOne(Owner) },
});

/** A table `step` with these types for its status and for both ends of its relation, read with every plan that is possible. */
async function stepsOf(
  name,
  { status = 'varchar(30)', key = 'varchar(30)', foreignKey = key },
  rows: string[],
  owners = "('1', 'Ann'), ('k', 'Bob')",
) {
  const database = await openDatabase(name, {
    entities: [Owner, Step],
    statements: [
      `create table owner (code ${key} primary key, name varchar(30) not null)`,
      `create table step (id integer primary key, status ${status} not null, column1 varchar(30) not null, owner_code ${foreignKey} not null,
        foreign key (owner_code) references owner (code))`,
      'create index step_status on step (status)',
      'create index step_owner on step (owner_code)',
      `insert into owner values ${owners}`,
      `insert into step (id, column1, status, owner_code) values ${rows.map((row, index) => `(${index + 1}, 'zz', ${row})`)}`,
    ],
  });
  onTestFinished(database.close);
  const table = tables
    .from(withTinyThresholds(Step, database.fork, { manyRows: 0, takes: () => true }))
    .columns((c) => [c.text('status').filterable(), c.text('owner.name').filterable()])
    .filters((f) => [f.relation('owner')]);
  const api = t.router(tables.mount({ table })).createCaller({});
  return {
    count: async (filters) => (await api.tableTotals.table({ filters })).filtered,
    options: async (filter) => (await api.tableFacets.table({ filter })).options,
  };
}

describe.each(databases)('on %s', (name) => {
  it("a table's and a column's names do not clash with the planner's own", async () => {
    const steps = await stepsOf(name, {}, ["'Open', '1'", "'open', 'k'", "'Done', 'k'"]);
    expect(await steps.count({ status: { eq: 'open' } })).toBe(2);
    expect(await steps.count({ status: { in: [] } })).toBe(0);
    expect(await steps.count({ 'owner.name': { eq: 'bob' } })).toBe(2);
    expect((await steps.options('owner')).map(({ count }) => count)).toEqual([2, 1]);
  });
});

it.each([
  ['sqlite', 'text collate nocase'],
  ...(databases.includes('mariadb') ? [['mariadb', 'varchar(30) collate utf8mb4_general_ci']] : []),
])('on %s, a collation that ignores case hides no spelling', async (name, type) => {
  const steps = await stepsOf(name, { status: type, key: type }, ["'Open', 'k'", "'open', 'k'", "'Done', 'K'"]);
  expect(await steps.count({ status: { eq: 'OPEN' } })).toBe(2);
  expect(await steps.count({ 'owner.name': { eq: 'bob' } })).toBe(3);
  for (const { value, count } of await steps.options('owner'))
    expect(await steps.count({ owner: { in: [value] } })).toBe(count);
});

it('on SQLite, a foreign key without a type may hold a number as text', async () => {
  const steps = await stepsOf(
    'sqlite',
    { key: 'integer', foreignKey: '' },
    ["'a', 1", "'a', '1'", "'a', 2"],
    "(1, 'Ann'), (2, 'Bob')",
  );
  expect(await steps.count({ 'owner.name': { eq: 'ann' } })).toBe(2);
});

it.runIf(databases.includes('mariadb'))(
  'on MariaDB, a start is found before an emoji under utf8mb4_unicode_ci',
  async () => {
    const rows = ["'ab😀', '1'", ...Array.from({ length: 200 }, (_, index) => `'zz${index}', '1'`)];
    const steps = await stepsOf('mariadb', { status: 'varchar(30) collate utf8mb4_unicode_ci' }, rows);
    expect(await steps.count({ status: { startsWith: 'ab' } })).toBe(1);
    expect(await steps.count({ status: { eq: 'ab😀' } })).toBe(1);
  },
);
