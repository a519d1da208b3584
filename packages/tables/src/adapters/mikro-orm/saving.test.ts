// An action saves what it changed, and nothing else.
import { defineEntity, p } from '@mikro-orm/core';
import { initTRPC } from '@trpc/server';
import { describe, expect, it, onTestFinished } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { tables } from '../../../fixtures/table-reader.ts';

const callerOf = (table, em) => initTRPC.context().create().router(tables.mount({ table })).createCaller({ em });

it('leaves dates in text as they are in the related rows that it loads', async () => {
  const Buyer = defineEntity({
    name: 'Buyer',
    properties: { id: p.integer().primary(), bills: () => p.oneToMany(Bill).mappedBy('buyer') },
  });
  const Bill = defineEntity({
    name: 'Bill',
    properties: { id: p.integer().primary(), buyer: () => p.manyToOne(Buyer), at: p.type('datetime') },
  });
  const database = await openDatabase('sqlite', { entities: [Buyer, Bill] });
  onTestFinished(() => database.close());
  const em = database.fork();
  await em.execute('insert into buyer values (1)');
  await em.execute(
    "insert into bill (id, buyer_id, at) values (1, 1, '2021-01-01 00:00:00'), (2, 1, '2021-01-02 00:00:00')",
  );
  const table = tables
    .from(Buyer)
    .columns((c) => [c.list('bills.id')])
    .rowActions((a) => [
      a.mutation('redate', { run: ({ record }) => void Object.assign(record.bills[1], { at: new Date(5) }) }),
    ]);
  await callerOf(table, em).tableActions.table.redate({ key: 1 });
  expect(await em.execute('select at from bill order by id')).toEqual([{ at: '2021-01-01 00:00:00' }, { at: 5 }]);
});

describe.each(databases)('with an instant in a composite key, on %s', (name) => {
  const Payment = defineEntity({
    name: 'Payment',
    properties: {
      at: p.datetime().length(6).primary(),
      id: p.integer().primary().autoincrement(false),
      amount: p.integer(),
    },
  });

  async function payments(count: number) {
    const database = await openDatabase(name, { entities: [Payment] });
    onTestFinished(() => database.close());
    const em = database.fork();
    const rows = Array.from(
      { length: count },
      (_, id) => `('2022-01-01 00:00:00.${100_001 + id * 500}', ${id % 2}, 9)`,
    );
    await em.execute(`insert into payment (at, id, amount) values ${rows}`);
    const table = tables
      .from(Payment)
      .columns((c) => [c.number('amount')])
      .batchActions((a) => [
        a.mutation('refund', {
          async run({ records, em }) {
            for (const record of records) record.amount = 0;
            await em.find(Payment, {});
          },
        }),
      ]);
    const api = callerOf(table, em);
    return { api, rows: async () => (await api.tables.table({ pageSize: 100 })).rows };
  }

  it.each([2, 80])(
    'saves the records of a batch among %i rows, though it has loaded those rows again',
    async (count) => {
      const { api, rows } = await payments(count);
      const isChosen = (place: number) => place % 3 !== 1;
      const keys = (await rows()).map(({ _key }) => _key).filter((_, place) => isChosen(place));
      expect(await api.tableActions.table.refund({ selection: { keys } })).toMatchObject({ affected: keys.length });
      expect((await rows()).map(({ amount }) => amount)).toEqual(
        Array.from({ length: count }, (_, place) => (isChosen(place) ? 0 : 9)),
      );
    },
  );
});
