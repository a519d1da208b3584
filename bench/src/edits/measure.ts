// A paste of 5,000 cells, beside loading the same entities with MikroORM, changing them and flushing.
import assert from 'node:assert/strict';
import { defineEntity, type EntityManager, p } from '@mikro-orm/sql';
import { chosen } from '../chosen.ts';
import { interleave } from '../queries/interleave.ts';
import { figure, printTable, verdict } from '../report.ts';
import { onEachServer, serverNames } from '../servers.ts';
import { t, tables } from '../trpc.ts';
import { openGenerated } from '../wide/schemas/generated.ts';

const CELLS = 5000;

const Part = defineEntity({
  name: 'Part',
  properties: {
    id: p.integer().primary().autoincrement(false),
    tenant: p.string(),
    name: p.string(),
    note: p.text().nullable(),
    price: p.decimal().precision(10).scale(2),
    stock: p.integer(),
    isSold: p.boolean(),
  },
});

const parts = tables
  .from(Part)
  .columns((c) => [
    c.text('name').editable(),
    c.text('note').editable(),
    c.money('price').editable(),
    c.number('stock').editable(),
    c.boolean('isSold').editable(),
  ])
  .where({ tenant: 'acme' });

const router = t.router(tables.mount({ parts }));

/** Every paste gives each cell its other value. */
const values = {
  price: ['1.50', '2.75'],
  name: ['bolt', 'nut'],
  note: [null, 'Ordered'],
  stock: [1, 2],
  isSold: [false, true],
} as const;

type Name = keyof typeof values;

async function measure(root: EntityManager, columns: readonly Name[]): Promise<Record<'rowcall' | 'orm', number>> {
  const ids = Array.from({ length: CELLS / columns.length }, (_, index) => index + 1);
  const state = (turn: number): object => Object.fromEntries(columns.map((name) => [name, values[name][turn % 2]]));
  await root.fork().nativeUpdate(Part, {}, state(0));
  let turn = 0;
  return interleave(
    'A paste',
    {
      async rowcall() {
        const changes = ids.flatMap((key) =>
          columns.map((column) => ({
            key,
            column,
            from: values[column][turn % 2],
            to: values[column][(turn + 1) % 2],
          })),
        );
        turn++;
        const outcome = await router.createCaller({ em: root.fork() }).tableEdits.parts({ changes } as never);
        assert.equal(outcome.saved && outcome.rows.length, ids.length);
      },
      async orm() {
        const [em, next] = [root.fork(), state(++turn)];
        for (const part of await em.find(Part, { id: ids, tenant: 'acme' })) Object.assign(part, next);
        await em.flush();
      },
    },
    { areAlike: false },
  );
}

const lines: string[][] = [];
await onEachServer(chosen('DATABASES', serverNames), async (server) => {
  const row = (number: number): Record<string, unknown> => ({
    id: number + 1,
    tenant: 'acme',
    name: 'bolt',
    note: null,
    price: '1.50',
    stock: 1,
    is_sold: false,
  });
  const { orm } = await openGenerated(server, 'parts', [Part], [{ name: 'part', rows: 4 * CELLS, row }]);
  for (const columns of [['price'], Object.keys(values)] as Name[][]) {
    const { rowcall, orm: peer } = await measure(orm.em, columns);
    lines.push([
      server.name,
      `${figure(CELLS / columns.length)} × ${columns.length}`,
      ...[rowcall, peer, rowcall / peer].map(figure),
      verdict(rowcall <= 2 * peer),
    ]);
  }
  await orm.close();
});
printTable(
  'Median milliseconds. The target is a ratio of 2:',
  ['Database', 'Rows × columns', 'Rowcall', 'MikroORM', 'Ratio', ''],
  lines,
);
