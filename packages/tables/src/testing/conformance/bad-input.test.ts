import { createHash } from 'node:crypto';
import { afterAll, describe, expect, it } from 'vitest';
import { drizzleStores, openStore, stores } from '../../../fixtures/conformance-store.ts';
import { Bench } from './bench.ts';
import { badInputs, type Refusal, refusesAll, sizedInputs, typedItem } from './refusals.ts';

/** What someone who has read the format could send: any payload, under a checksum that fits. */
function cursorFor(field: string, json: string): string {
  const payload = Buffer.from(json).toString('base64url');
  const signed = JSON.stringify([
    'table',
    [
      [field, false],
      ['id', false],
    ],
    payload,
  ]);
  return `1.${payload}.${createHash('sha256').update(signed).digest('base64url').slice(0, 11)}`;
}

const fields = ['name', 'code', 'stock', 'active', 'status', 'views', 'price', 'ratio', 'day', 'at', 'owner.name'];
const positions = [
  ...[null, true, 0, 2, 1.5, -1e308, 2 ** 53 - 1, '', 'a', "'; --", '?\\', '\0', '\ud83d', '1e-999', '9'.repeat(65)],
  ...['2023-02-29', '0001-01-01', '2024-01-01 10:00:00+15:59:59', '9999-12-31T23:59:59.999999999Z', [], {}],
];

describe.each([...stores, ...drizzleStores])('%s', async (name) => {
  const store = await openStore(name);
  const bench = new Bench(store.load);
  afterAll(store.close);

  it('runs no SQL for a request that it refuses', async () => {
    const pastLimits = Object.values(sizedInputs).map(([limit, field, input]): Refusal => [input(limit + 1), field]);
    await refusesAll(await bench.items([typedItem]), [...Object.values(badInputs).flat(), ...pastLimits]);
    expect(store.statements).toEqual([]);
  });

  it('refuses a cursor with any one character changed', async () => {
    const table = await bench.items([{}, {}]);
    const cursor = String((await table.page({ pageSize: 1 })).nextCursor);
    store.statements.length = 0;
    const altered = [...cursor].map(
      (old, at) => cursor.slice(0, at) + (old === 'A' ? 'B' : 'A') + cursor.slice(at + 1),
    );
    await refusesAll(
      table,
      altered.map((one) => [{ cursor: one }, 'cursor:']),
    );
    expect(store.statements).toEqual([]);
  });

  it("refuses a cursor with a recomputed checksum, or answers it from the caller's own rows", async () => {
    const table = await bench.items([typedItem, { ...typedItem, tenant: 'globex' }, {}]);
    const read = (id: string, json: string) => table.keys({ sort: [{ id }], cursor: cursorFor(id, json) });
    expect(await read('stock', '[1,1,1]')).toEqual([3]);
    const faults: string[] = [];
    for (const id of fields) {
      for (const position of positions) {
        const json = JSON.stringify([1, position, 1]);
        await read(id, json).then(
          (keys) => expect(keys).not.toContain(2),
          (error) =>
            (error.code === 'BAD_REQUEST' && error.message.startsWith('cursor:')) || faults.push(`${id} ${json}`),
        );
      }
    }
    expect(faults.join('\n')).toBe('');
    for (const json of ['', '5', '"111"', '[]', '[1,1]', '[1,1,1,1]', '[0,1,1]', '[1,1e999,1]', '[1,1,"a"]']) {
      await expect(read('stock', json), json).rejects.toMatchObject({ code: 'BAD_REQUEST' });
    }
  });
});
