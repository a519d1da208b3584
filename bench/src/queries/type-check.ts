import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { figure, printTable, verdict } from '../report.ts';

const root = join(import.meta.dirname, '..', '..', '..');

const kinds = ['text', 'number', 'dateTime', 'boolean'] as const;

type Fields = readonly { name: string; kind: (typeof kinds)[number] }[];

/** How an app on one ORM is written. */
interface Style {
  readonly name: string;
  /** Declares `t`, `tables` and `Owner`, for the tables of these numbers. */
  start(numbers: readonly number[]): string;
  /** Declares `E<table>`, with a key, a tenant, an optional owner and the fields. */
  entity(table: number, fields: Fields): string;
  scope(table: number): string;
}

const properties = { text: 'string()', number: 'integer()', dateTime: 'datetime().nullable()', boolean: 'boolean()' };

const mikroOrm: Style = {
  name: 'MikroORM',
  start: () => `import { defineEntity, p } from '@mikro-orm/core';
    import { createTables } from '@rowcall/tables';
    const t = initTRPC.context<{ tenant: string }>().create();
    const tables = createTables({ procedure: t.procedure });
    const Owner = defineEntity({ name: 'Owner', properties: { id: p.integer().primary(), name: p.string() } });`,
  entity: (table, fields) => `
    const E${table} = defineEntity({ name: 'E${table}', properties: { id: p.integer().primary(), tenant: p.string(),
      owner: () => p.manyToOne(Owner).nullable(), ${fields.map(({ name, kind }) => `${name}: p.${properties[kind]}`)} } });`,
  scope: () => '{ tenant: ctx.tenant }',
};

const columns = {
  text: 'text().notNull()',
  number: 'integer().notNull()',
  dateTime: 'timestamp()',
  boolean: 'boolean().notNull()',
};

const drizzle: Style = {
  name: 'Drizzle',
  start: (numbers) => `import { createTables } from '@rowcall/tables/drizzle';
    import { eq, relations } from 'drizzle-orm';
    import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
    import * as p from 'drizzle-orm/pg-core';
    const Owner = p.pgTable('owner', { id: p.integer().primaryKey(), name: p.text().notNull() });
    const schema = () => ({ Owner, ${numbers.map((number) => `E${number}, R${number}`)} });
    declare const db: NodePgDatabase<ReturnType<typeof schema>>;
    const t = initTRPC.context<{ tenant: string }>().create();
    const tables = createTables({ procedure: t.procedure, db: () => db });`,
  entity: (table, fields) => `
    const E${table} = p.pgTable('e${table}', { id: p.integer().primaryKey(), tenant: p.text().notNull(), ownerId: p.integer(),
      ${fields.map(({ name, kind }) => `${name}: p.${columns[kind]}`)} });
    const R${table} = relations(E${table}, ({ one }) => ({
      owner: one(Owner, { fields: [E${table}.ownerId], references: [Owner.id] }) }));`,
  scope: (table) => `eq(E${table}.tenant, ctx.tenant)`,
};

/** An entity of its own, a table of 20 columns with a hook and an action, and a call that uses its types. */
function tableSource(style: Style, table: number): string {
  const fields = Array.from({ length: 18 }, (_, index) => ({
    name: `t${table}f${index}`,
    kind: kinds[index % kinds.length] ?? kinds[0],
  }));
  const first = fields[0]?.name;
  return `${style.entity(table, fields)}
    const t${table} = tables.from(E${table})
      .columns((c) => [c.data('id'), c.text('owner.name').sortable().fallback(),
        ${fields.map(({ name, kind }) => `c.${kind}('${name}').sortable().filterable()`)}])
      .beforeQuery(({ query, ctx }) => query.where(${style.scope(table)}))
      .batchActions((a) => [a.mutation('count', { run: ({ records }) => records.length })]);
    export const use${table} = async (): Promise<string | undefined> =>
      (await api.tables.t${table}({ sort: [{ id: '${first}' }], filters: { ${first}: { eq: 'a' } } })).rows[0]?.${first};`;
}

function check(style: Style, count: number): { instantiations: number; seconds: number } {
  const folder = mkdtempSync(join(root, 'bench', 'types-'));
  const numbers = Array.from({ length: count }, (_, index) => index);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ extends: '../../tsconfig.json', include: ['.'] }));
  writeFileSync(
    join(folder, 'tables.ts'),
    `import { initTRPC } from '@trpc/server';
    ${style.start(numbers)}
    ${numbers.map((number) => tableSource(style, number)).join('')}
    const api = t.router(tables.mount({ ${numbers.map((number) => `t${number}`)} })).createCaller({ tenant: '' });`,
  );
  const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
  const { status, stdout } = spawnSync(
    process.execPath,
    [tsc, '-p', folder, '--extendedDiagnostics', '--singleThreaded'],
    { encoding: 'utf8' },
  );
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(`${count} tables do not compile:\n${stdout.slice(0, 2000)}`);
  const read = (name: string): number => Number(new RegExp(`^${name}:\\s+([\\d.]+)`, 'm').exec(stdout)?.[1]);
  return { instantiations: read('Instantiations'), seconds: read('Check time') };
}

export function typeCheck(): void {
  for (const style of [mikroOrm, drizzle]) report(style);
}

function report(style: Style): void {
  const [few, many] = [check(style, 10), check(style, 50)];
  const ratio = many.instantiations / few.instantiations;
  printTable(
    `Type check of tables with 20 columns, on ${style.name}:`,
    ['', '10 tables', '50 tables', 'Ratio', 'Target', ''],
    [
      [
        'Instantiations',
        figure(few.instantiations),
        figure(many.instantiations),
        figure(ratio),
        '≤ 6 ×',
        verdict(ratio <= 6),
      ],
      ['Seconds', figure(few.seconds), figure(many.seconds), figure(many.seconds / few.seconds)],
    ],
  );
}
