import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { t, tables } from '../../fixtures/tasks.ts';
import { createExportHandler } from '../index.ts';
import { decodeTableState, encodeTableState, pickTableParams, readStoredState } from '../protocol/index.ts';

const records = [1, 2, 3].map((id) => ({ id, name: `n${id}`, on: id > 1, at: new Date(id), day: `2024-01-0${id}` }));
const things = tables
  .from(records)
  .columns((c) =>
    [c.number('id'), c.text('name').searchable(), c.boolean('on'), c.dateTime('at'), c.date('day')].map((column) =>
      column.sortable().filterable(),
    ),
  );
const pairs = tables
  .from(records)
  .key('at', 'on')
  .columns((c) => [c.number('id')]);
const router = t.router(tables.mount({ things, pairs }));
const page = router.createCaller({}).tables.things;

const columns = ['id', 'name', 'on', 'at', 'day'];
const strangers = ['', 'gone', '__proto__', 'constructor', 'toString', 'length'];
const operators = ['eq', 'ne', 'in', 'gte', 'between', 'contains', 'within', 'isNull', 'any'];
const word = fc.oneof(
  fc.constantFrom(...columns, ...strangers, '1', '0', '-0', '2.50', '1e21', '1e999', 'true', 'today', '-id,name,,x'),
  fc.constantFrom('2024-01-02', '0000-01-01', '2024-01-02T10:00Z', '2024-01-02T24:00:00.000+23:59', '9999-12-31'),
  fc.constantFrom('UTC', 'europe/paris', '+02:00', 'EST', 'SystemV/AST4', '\0', '\ud83d', '%', '"', 'x'.repeat(3000)),
  fc.string({ unit: 'binary', maxLength: 5 }),
);

/** Any JSON, whose names are often the given ones. */
function json(...names) {
  const leaf = fc.oneof(word, fc.constantFrom(null, true, 0, 1, -1, 25, 1.5, 1e308));
  const level = (inner) =>
    fc.oneof(
      leaf,
      fc.array(inner, { maxLength: 3 }),
      fc.dictionary(fc.constantFrom(...names, ...strangers), inner, { maxKeys: 3 }),
    );
  return level(level(level(leaf)));
}

/** The text, or the text with a part cut out or put in. */
const damaged = (texts) =>
  fc.oneof(
    texts,
    fc
      .tuple(texts, fc.nat(), fc.nat(3), fc.constantFrom('', '%', '&', '=', '.', '"', '{', ']', '%ff', 'null'))
      .map(([text, at, length, put]) => {
        const start = at % (text.length + 1);
        return text.slice(0, start) + put + text.slice(start + length);
      }),
  );

const entry = fc.dictionary(fc.constantFrom(...operators), json(), { maxKeys: 2 });
const group = fc.dictionary(fc.constantFrom(...columns), entry, { maxKeys: 2 });
const where = fc.oneof(
  json(...columns, 'and', 'or', 'not'),
  group,
  fc.record({ or: fc.array(group, { maxLength: 2 }), not: group }, { requiredKeys: [] }),
);
const parameter = fc.oneof(
  fc.tuple(fc.constantFrom('page', 'size', 'cursor', 'sort', 'q', 'tz'), word),
  fc.tuple(fc.constant('where'), where.map(JSON.stringify)),
  fc
    .tuple(fc.constantFrom(...columns, 'gone', 'not'), fc.constantFrom(...operators, '__proto__'), word)
    .map(([filter, operator, value]) => [`${filter}.${operator}`, value]),
);
const queryOf = (one) => damaged(fc.array(one, { maxLength: 5 }).map((all) => String(new URLSearchParams(all))));
const runs = { seed: 1, numRuns: 1500 };

describe('any URL', () => {
  it('gives a page, whose notice is short and in plain words', () =>
    fc.assert(
      fc.asyncProperty(queryOf(parameter), async (searchParams) => {
        for (const { parameter, reason } of (await page({ searchParams })).ignored ?? []) {
          expect(parameter.length + reason.length).toBeLessThan(600);
          expect(reason).not.toMatch(/Cannot (read|convert|use)|is not a function|call stack|Invalid time/);
        }
      }),
      runs,
    ));

  it('decodes to a state that can be written and read again', async () => {
    const { table } = await page();
    fc.assert(
      fc.property(queryOf(parameter), (params) => {
        const written = pickTableParams(encodeTableState(decodeTableState(params, table).state));
        expect(pickTableParams(written)).toBe(written);
        expect(() => encodeTableState(decodeTableState(written, table).state)).not.toThrow();
      }),
      runs,
    );
  });

  it('gives a file or a short refusal when it is exported', () => {
    const handler = createExportHandler({ router, createContext: () => ({}), onError: () => {} });
    const own = fc.tuple(
      fc.constantFrom('key', 'except', 'columns', 'labels', 'input', 'rows'),
      fc.oneof(word, json('Id', 'direction', 'filters').map(JSON.stringify)),
    );
    return fc.assert(
      fc.asyncProperty(
        fc.constantFrom('things', 'pairs'),
        queryOf(fc.oneof(own, own, parameter)),
        async (name, query) => {
          const response = await handler(new Request(`http://localhost/${name}.csv?${query}`));
          const { length } = await response.text();
          expect([200, 400]).toContain(response.status);
          expect(length).toBeLessThan(1000);
        },
      ),
      runs,
    );
  });

  it('is refused by an export when a key is not of its type', async () => {
    const handler = createExportHandler({ router, createContext: () => ({}) });
    const get = (key) => handler(new Request(`http://localhost/pairs.jsonl?key=${JSON.stringify(key)}`));
    expect(await (await get([new Date(2), true])).json()).toEqual({ id: 2 });
    expect((await get([new Date(1), 'banana'])).status).toBe(400);
    expect((await get([{ toString: 1 }, 'true'])).status).toBe(400);
  });
});

it('any cursor gives a page or is refused by name, also under a checksum that fits', () => {
  const cursorFor = (id, text) => {
    const payload = Buffer.from(text).toString('base64url');
    const order = [...new Set([id, 'id'])].map((field) => [field, false]);
    const sum = createHash('sha256').update(JSON.stringify(['things', order, payload]));
    return `1.${payload}.${sum.digest('base64url').slice(0, 11)}`;
  };
  const place = fc.tuple(fc.constantFrom(1, -1), json(), fc.oneof(fc.nat(4), json()));
  const payloads = damaged(fc.oneof(place, json()).map(JSON.stringify));
  const inputs = fc
    .tuple(fc.constantFrom(...columns), payloads)
    .chain(([id, text]) =>
      fc.record({ sort: fc.constant([{ id }]), cursor: damaged(fc.constant(cursorFor(id, text))) }),
    );
  let answered = 0;
  return fc
    .assert(
      fc.asyncProperty(inputs, (input) =>
        page({ ...input }).then(
          () => void answered++,
          ({ code, message }) =>
            void expect([code, message]).toEqual(['BAD_REQUEST', expect.stringMatching(/^cursor: /)]),
        ),
      ),
      runs,
    )
    .then(() => expect(answered).toBeGreaterThan(10));
});

it('any stored state opens in its declared shape, or is refused in a few plain words', () => {
  const some = (shape) => fc.record(shape, { requiredKeys: [] });
  const mostly = (good) => fc.oneof({ weight: 6, arbitrary: good }, json('id', 'order', 'widths', 'version'));
  const layout = mostly(some({ order: mostly(fc.constant(['a'])), widths: mostly(fc.constant({ a: 80 })) }));
  const text = mostly(fc.constant('a'));
  const view = mostly(fc.record({ id: text, name: text, searchParams: text, layout }));
  const state = fc.record({
    version: mostly(fc.constant(1)),
    preferences: layout,
    views: mostly(fc.array(view, { maxLength: 2 })),
    defaultView: text,
  });
  let opened = 0;
  fc.assert(
    fc.property(damaged(mostly(state).map(JSON.stringify)), (document) => {
      let read: ReturnType<typeof readStoredState>;
      try {
        read = readStoredState(document);
      } catch ({ message }) {
        return void expect(message).toMatch(/^(The stored state|preferences|views\[\d\]).{1,200}$/s);
      }
      opened++;
      const string = expect.any(String);
      const shape = { id: string, name: string, searchParams: string, layout: expect.any(Object) };
      expect(read.views).toMatchObject(Array.from(read.views, () => shape));
      expect(read.defaultView ?? '').toEqual(string);
      expect(readStoredState(JSON.stringify(read))).toEqual(read);
    }),
    runs,
  );
  expect(opened).toBeGreaterThan(100);
});
