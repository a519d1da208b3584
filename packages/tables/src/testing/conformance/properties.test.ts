import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { drizzleStores, openStore, stores } from '../../../fixtures/conformance-store.ts';
import { agreedKeys, collatedKeys, items, matchings, now, sorts } from '../../../fixtures/model/arbitraries.ts';
import { facetCounts, matching, pagesOf, sorted, sum, valuesOf } from '../../../fixtures/model/model.ts';
import { Bench, type Reader } from './bench.ts';
import type { ConformanceItem } from './datasets.ts';

// To hunt for faults, set PROPERTY_SEED and PROPERTY_RUNS.
const settings = { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: Number(process.env.PROPERTY_RUNS ?? 6) };

beforeAll(() => void vi.setSystemTime(now));
afterAll(() => void vi.useRealTimers());

describe.each([...stores, ...drizzleStores])('%s agrees with the model', async (name) => {
  const store = await openStore(name);
  afterAll(store.close);

  /** Loading costs more than asking, so each data set answers several requests. */
  function forAll<Request>(
    requests: fc.Arbitrary<Request>,
    count: number,
    check: (table: Reader, data: ConformanceItem[], request: Request) => Promise<void>,
  ): Promise<void> {
    const property = fc.asyncProperty(items, fc.nat(), async (data, seed) => {
      const table = await new Bench(store.load).items(data);
      await fc.assert(
        fc.asyncProperty(requests, (request) => check(table, data, request)),
        { seed, numRuns: count, includeErrorInReport: true },
      );
    });
    return fc.assert(property, { ...settings, endOnFailure: true });
  }

  it('on the rows, count and number of any page', () =>
    forAll(
      fc.tuple(matchings, sorts(agreedKeys), oneTo(3), oneTo(30)),
      25,
      async (table, data, [request, sort, page, pageSize]) => {
        const rows = sorted(matching(data, request), sort);
        const pages = pagesOf(rows, pageSize);
        const last = Math.min(page, pages.length);
        const found = await table.page({ ...request, sort, page, pageSize });
        expect([found.rows.map((row) => row._key), found.page, found.count]).toEqual([
          pages[last - 1],
          last,
          { value: rows.length, exact: true },
        ]);
      },
    ));

  it('on every page, by number and by cursor in both directions', () =>
    forAll(
      fc.tuple(fc.oneof(fc.constant({}), matchings), sorts(agreedKeys)),
      4,
      async (table, data, [request, sort]) => {
        expect(await table.walk({ ...request, sort, pageSize: 4 })).toEqual(
          pagesOf(sorted(matching(data, request), sort), 4),
        );
      },
    ));

  it('on the rows that a walk meets when the order is up to the collation', () =>
    forAll(sorts([...collatedKeys, 'active']), 2, async (table, data, sort) => {
      const keys = (await table.walk({ sort, pageSize: 4 })).flat();
      expect(new Set(keys)).toEqual(new Set(matching(data, {}).map(({ id }) => id)));
    }));

  it('on totals and summaries', () =>
    forAll(matchings, 6, async (table, data, request) => {
      const rows = matching(data, request);
      const { total, filtered, summaries } = await table.totals(request);
      expect([total, filtered]).toEqual([matching(data, {}).length, rows.length]);
      const all = (id: string) => sorted(rows, [{ id }]).flatMap((row) => valuesOf(row, id)) as never[];
      const figure = (id: string, of: (values: never[]) => unknown): unknown =>
        all(id).length === 0 ? null : of(all(id));
      const [min, max] = [(values: never[]) => values[0], (values: never[]) => values.at(-1)];
      const money = (amount: number): string => amount.toFixed(2).replace('-0.00', '0.00');
      // An array that holds no value of a field cannot know which kind of zero their sum is.
      const typed = (id: string, total: unknown): unknown =>
        name === 'array' && data.every((row) => valuesOf(row, id).length === 0)
          ? expect.toSatisfy((zero) => zero !== null && Number(zero) === 0)
          : total;
      expect(summaries).toEqual({
        stock: {
          sum: sum(all('stock')),
          avg: figure('stock', (values) => expect.closeTo(sum(values) / values.length, 5)),
          min: figure('stock', min),
          max: figure('stock', max),
          count: rows.filter(({ stock }) => stock !== null).length,
        },
        views: {
          sum: typed(
            'views',
            all('views').reduce((a: bigint, b: bigint) => a + b, 0n),
          ),
          max: figure('views', max),
        },
        price: { sum: typed('price', money(sum(all('price')))), min: figure('price', (values) => money(min(values))) },
        day: { min: figure('day', min) },
        at: { max: figure('at', max) },
        orders: { sum: sum(all('orders')) },
      });
    }));

  it('on the counts of facets', () =>
    forAll(
      fc.tuple(matchings, fc.constantFrom('status', 'active', 'owner', 'tags', 'tags.name', 'labels')),
      8,
      async (table, data, [request, filter]) => {
        const options = (await table.facets({ ...request, filter })).filter(({ count }) => count > 0);
        expect(new Map(options.map(({ value, count }) => [value, count]))).toEqual(facetCounts(data, filter, request));
      },
    ));
});

function oneTo(max: number): fc.Arbitrary<number> {
  return fc.integer({ min: 1, max });
}
