import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { z } from 'zod';
import { Account, Line } from '../../../fixtures/conformance-store.ts';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { fillTasks, Task, t, tables, tasks } from '../../../fixtures/tasks.ts';

const remove = (a) => [a.mutation('remove', { run: ({ records, ctx }) => void ctx.em.remove(records) })];
const raise = ({ records }) => {
  for (const task of records) task.rank += 1;
};
const all = (expectedCount, matching = {}, except = []) => ({ selection: { matching, except, expectedCount } });

describe.each(databases)('on %s', async (name) => {
  const folder = mkdtempSync(join(tmpdir(), 'rowcall-actions-'));
  const file = join(folder, 'tasks.sqlite');
  const database = await openDatabase(name, {
    entities: [Task, Account, Line],
    ...(name === 'sqlite' && { dbName: file }),
  });
  afterAll(async () => {
    await database.close();
    rmSync(folder, { recursive: true });
  });
  const { fork } = database;
  const actions = (table, ctx = {}) =>
    t.router(tables.mount({ table })).createCaller({ em: fork(), ...ctx }).tableActions.table;
  const ids = async (where = {}) => (await fork().find(Task, where, { orderBy: { id: 'asc' } })).map(({ id }) => id);

  describe('a batch', () => {
    it.each([{ filters: { rank: { eq: 1 } } }, { search: 'even' }])(
      'changes exactly the rows that match %j',
      async (matching) => {
        await fillTasks(fork(), 6, (id) =>
          id % 2 ? {} : { rank: 1, name: 'even', tenant: id === 6 ? 'globex' : 'acme' },
        );
        expect(await actions(tasks.batchActions(remove)).remove(all(2, matching))).toEqual({
          affected: 2,
          skipped: 0,
          result: undefined,
        });
        expect(await ids()).toEqual([1, 3, 5, 6]);
      },
    );

    it('takes 50,000 rows but one from a small request', async () => {
      await fillTasks(fork(), 50_000);
      const table = tasks.batchActions((a) => [
        a.mutation('raise', {
          run: ({ records, em }) =>
            em.nativeUpdate(
              Task,
              records.map(({ id }) => id),
              { rank: 1 },
            ),
          combine: (earlier, later) => earlier + later,
        }),
      ]);
      expect(await actions(table).raise(all(49_999, {}, [777]))).toEqual({
        affected: 49_999,
        skipped: 0,
        result: 49_999,
      });
      expect(await ids({ rank: 0 })).toEqual([777]);
    });

    it('meets each row once, even when it changes what they are filtered and sorted by and adds more', async () => {
      await fillTasks(fork(), 1100);
      const run = ({ records, em }) => {
        raise({ records });
        em.create(Task, { id: records[0].id + 5000, tenant: 'acme', name: 'copy', rank: 0, locked: false });
      };
      const table = tasks.batchActions((a) => [a.mutation('raise', { run })]);
      expect(await actions(table).raise(all(1100, { filters: { rank: { lt: 1 } } }))).toMatchObject({ affected: 1100 });
      expect([(await ids({ rank: 1 })).length, await ids({ rank: { $ne: 1 } })]).toEqual([1100, [5001, 5501, 6001]]);
    });

    it('skips and counts what the policy forbids, what is outside the scope and what is gone', async () => {
      await fillTasks(fork(), 4, (id) => ({ locked: id === 2 || id === 3, tenant: id === 4 ? 'globex' : 'acme' }));
      const table = tasks.batchActions((a) => [
        a.mutation('raise', { authorize: async ({ record }) => !record.locked, run: raise }),
      ]);
      expect(await actions(table).raise({ selection: { keys: [1, 2, 3, 1] } })).toMatchObject({
        affected: 1,
        skipped: 2,
      });
      expect(await actions(table).raise({ selection: { keys: [4, 99, 1e20] } })).toMatchObject({
        affected: 0,
        skipped: 3,
      });
      expect(await ids({ rank: 1 })).toEqual([1]);
    });

    it('changes nothing for a selection that is empty, vague, too long or out of date', async () => {
      await fillTasks(fork(), 3);
      const api = actions(tasks.batchActions(remove));
      expect(await api.remove({ selection: { keys: [] } })).toMatchObject({ affected: 0, skipped: 0 });
      const vague = [
        undefined,
        {},
        { matching: {} },
        { expectedCount: 3 },
        { keys: null },
        { keys: [], matching: {}, expectedCount: 3 },
      ];
      for (const selection of [
        ...vague,
        all(3, { filter: {} }).selection,
        { keys: ['x'] },
        { keys: Array(10_001).fill(1) },
      ]) {
        await expect(api.remove({ selection })).rejects.toMatchObject({
          code: 'BAD_REQUEST',
          message: expect.stringMatching(/^selection/),
        });
      }
      for (const count of [0, 2, 4])
        await expect(api.remove(all(count))).rejects.toMatchObject({
          code: 'CONFLICT',
          message: expect.stringMatching(/The count is now 3\.$/),
        });
      expect(await ids()).toEqual([1, 2, 3]);
    });

    it('is undone whole when a later chunk throws', async () => {
      await fillTasks(fork(), 1200);
      const run = ({ records }) =>
        records.at(-1).id === 1200 ? Promise.reject(new Error('Out of paper')) : raise({ records });
      await expect(actions(tasks.batchActions((a) => [a.mutation('raise', { run })])).raise(all(1200))).rejects.toThrow(
        'Out of paper',
      );
      expect(await ids({ rank: 1 })).toEqual([]);
    });

    it('is undone whole when the process is killed', async () => {
      await fillTasks(fork(), 1200);
      const script = new URL('../../../fixtures/dying-batch.ts', import.meta.url).pathname;
      const child = spawn(process.execPath, [script, name, name === 'sqlite' ? file : fork().config.get('clientUrl')], {
        stdio: 'inherit',
      });
      expect(await once(child, 'exit')).toEqual([null, 'SIGKILL']);
      expect(await ids({ rank: 1 })).toEqual([]);
    });

    it('tells bigint keys and composite keys apart', async () => {
      const [kept, gone] = [9007199254740992n, 9007199254740993n];
      await fork().insertMany(
        Account,
        [kept, gone].map((id) => ({ id, name: String(id) })),
      );
      await actions(tables.from(Account).batchActions(remove)).remove({ selection: { keys: [gone] } });
      expect((await fork().findAll(Account)).map((account) => account.name)).toEqual([String(kept)]);
      await fork().insertMany(
        Line,
        ['a', 'b'].flatMap((invoice) => [1, 2].map((position) => ({ invoice, position }))),
      );
      const lines = actions(tables.from(Line).batchActions(remove));
      await lines.remove({
        selection: {
          keys: [
            ['a', 1],
            ['b', 2],
          ],
        },
      });
      await lines.remove(all(1, {}, [['b', 1]]));
      expect(await fork().findAll(Line)).toMatchObject([{ invoice: 'b', position: 1 }]);
    });
  });

  describe('a row action', () => {
    const table = tasks.rowActions((a) => [
      a.menu(
        'more',
        (item) => [
          item.mutation('raise', {
            input: z.object({ by: z.number().default(1) }),
            reads: ['locked', 'name'],
            visible: ({ name }) => name !== 'hidden',
            disabled: ({ locked }) => locked && 'It is locked.',
            authorize: ({ input }) => input.by < 10,
            run: ({ record, input }) => {
              record.rank += input.by;
              return record.rank;
            },
          }),
        ],
        { reads: [], visible: (_, ctx) => !ctx.isViewer },
      ),
    ]);

    it('gets its record and its parsed input, and is flushed', async () => {
      await fillTasks(fork(), 2);
      expect(await actions(table).raise({ key: 2, input: {} })).toEqual({ affected: 1, skipped: 0, result: 1 });
      expect(await ids({ rank: 1 })).toEqual([2]);
    });

    it('loses no change when two run at once', async () => {
      await fillTasks(fork(), 1);
      await Promise.all([1, 2, 3].map((by) => actions(table).raise({ key: 1, input: { by } })));
      expect(await ids({ rank: 6 })).toEqual([1]);
    });

    it('cannot tell a key outside the scope from one that does not exist', async () => {
      await fillTasks(fork(), 1, () => ({ tenant: 'globex' }));
      for (const key of [1, 2]) {
        await expect(actions(table).raise({ key, input: {} })).rejects.toMatchObject({
          code: 'NOT_FOUND',
          message: 'There is no such row.',
        });
      }
    });

    it('checks visible, disabled, authorize and its menu again', async () => {
      await fillTasks(fork(), 3, (id) => ({ locked: id === 2, name: id === 3 ? 'hidden' : 'shown' }));
      const refused = { code: 'FORBIDDEN' };
      await expect(actions(table).raise({ key: 2, input: {} })).rejects.toMatchObject({
        ...refused,
        message: 'It is locked.',
      });
      await expect(actions(table).raise({ key: 3, input: {} })).rejects.toMatchObject(refused);
      await expect(actions(table).raise({ key: 1, input: { by: 10 } })).rejects.toMatchObject(refused);
      await expect(actions(table, { isViewer: true }).raise({ key: 1, input: {} })).rejects.toMatchObject(refused);
      expect(await ids({ rank: 0 })).toEqual([1, 2, 3]);
    });

    it('leaves page 1 when the only row of page 2 goes', async () => {
      await fillTasks(fork(), 11);
      const table = tasks.rowActions((a) => [
        a.mutation('remove', { run: ({ record, em }) => void em.remove(record) }),
      ]);
      await actions(table).remove({ key: 11 });
      const { page, rows } = await t
        .router(tables.mount({ table }))
        .createCaller({ em: fork() })
        .tables.table({ page: 2, pageSize: 10 });
      expect([page, rows.length]).toEqual([1, 10]);
    });
  });

  describe('a global action', () => {
    const table = tasks
      .globalActions((a) => [
        a.mutation('create', {
          input: z.object({ id: z.number('Give a number'), name: z.string().min(1, 'Give a name') }),
          visible: (ctx) => !ctx.isViewer,
          run: ({ em, input }) => em.create(Task, { ...input, tenant: 'acme', rank: 0, locked: false }).id,
        }),
      ])
      .batchActions((a) => [a.mutation('raise', { visible: (ctx) => !ctx.isViewer, run: raise })]);

    it('names each field that is wrong, and keeps the database’s errors to itself', async () => {
      await fillTasks(fork(), 0);
      const { create } = actions(table);
      await expect(create({ input: { name: '' } })).rejects.toMatchObject({
        code: 'BAD_REQUEST',
        message: 'input.id: Give a number\ninput.name: Give a name',
      });
      expect((await create({ input: { id: 1, name: 'a' } })).result).toBe(1);
      await expect(create({ input: { id: 1, name: 'a' } })).rejects.toMatchObject({
        code: 'CONFLICT',
        message: expect.not.stringMatching(/insert|task/i),
      });
    });

    it('asks authorize, and does not run if that refuses', async () => {
      await fillTasks(fork(), 0);
      const guarded = tasks.globalActions((a) => [
        a.mutation('create', {
          input: z.object({ id: z.number() }),
          authorize: async ({ input }) => input.id < 10,
          run: ({ em, input }) => void em.create(Task, { ...input, name: '', tenant: 'acme', rank: 0, locked: false }),
        }),
      ]);
      await expect(actions(guarded).create({ input: { id: 10 } })).rejects.toMatchObject({ code: 'FORBIDDEN' });
      await actions(guarded).create({ input: { id: 9 } });
      expect(await ids()).toEqual([9]);
    });

    it('is forbidden, like a batch, to a caller who is not offered it', async () => {
      const api = actions(table, { isViewer: true });
      await expect(api.create({ input: { id: 9, name: 'a' } })).rejects.toMatchObject({ code: 'FORBIDDEN' });
      await expect(api.raise({ selection: { keys: [] } })).rejects.toMatchObject({ code: 'FORBIDDEN' });
    });
  });
});
