import superjson from 'superjson';
import { expect, it } from 'vitest';
import { t, tables } from '../../../fixtures/tasks.ts';

async function received(value) {
  const things = tables
    .from([{ id: 1, value, plain: { a: 1 } }])
    .columns((c) => [c.make('value'), c.make('plain').copyable({ value: { field: 'value' } })]);
  const page = await t.router(tables.mount({ things })).createCaller({}).tables.things();
  return superjson.parse(superjson.stringify(page)).rows[0];
}

it('a Buffer reaches the browser as bytes', async () => {
  expect((await received(Buffer.from([0, 255]))).value).toStrictEqual(new Uint8Array([0, 255]));
  expect((await received({ parts: [Buffer.from([7])] })).value).toStrictEqual({ parts: [new Uint8Array([7])] });
});

it.each(['{"constructor":"Ferrari"}', '{"cars":[{"prototype":true}]}', '{"__proto__":{"a":1}}'])(
  'the JSON %s, which superjson refuses, reaches the browser as its text',
  async (json) => {
    const row = await received(JSON.parse(json));
    expect([row.value, Object.values(row._cells), row.plain]).toEqual([json, [json], { a: 1 }]);
  },
);
