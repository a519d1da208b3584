import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { drizzleStores, openStore } from '../../../fixtures/conformance-store.ts';
import { databases } from '../../../fixtures/databases.ts';
import { addIndexes, loadDeciding } from '../../../fixtures/forced-plans.ts';
import { manyItems } from '../../../fixtures/model/arbitraries.ts';
import { sum } from '../../../fixtures/model/model.ts';
import { dateBuckets } from '../../protocol/groups.ts';
import { plans } from '../../sql/thresholds.ts';
import { Bench } from './bench.ts';
import { groupedItems } from './group-cases.ts';

const seed = Number(process.env.PROPERTY_SEED ?? 1);
const numRuns = 12 * Number(process.env.PROPERTY_RUNS ?? 6);

const buckets = {
  stock: [1, 2, 15, 1e9],
  views: [1, 2, 1e15],
  price: [0.01, 0.1, 2.5, 1e9],
  ratio: [0.1, 1e-7, 3],
  day: dateBuckets,
  at: dateBuckets,
  orders: [2],
  'orders.total.sum': [1.5],
  'owner.id': [2],
};
const plain = ['name', 'code', 'active', 'status', 'address.city', 'owner.name', 'owner.team.name'];
const levels = fc.oneof(
  fc.constantFrom(...[...plain, ...Object.keys(buckets).filter((id) => id !== 'at')].map((id) => ({ id }))),
  fc.constantFrom(...Object.entries(buckets).flatMap(([id, some]) => some.map((bucket) => ({ id, bucket })))),
  fc.constantFrom(...dateBuckets.map((bucket) => ({ id: 'at', bucket }))),
);
const requests = fc.record({
  timeZone: fc.constantFrom('UTC', 'Europe/Paris', 'Asia/Kathmandu', 'Pacific/Kiritimati', 'America/Havana'),
  filters: fc.constantFrom(
    {},
    {},
    { stock: { gte: 0 } },
    { at: { gte: '2024-03-25' } },
    { 'owner.name': { ne: 'ea' } },
    { active: { eq: true } },
  ),
});
const sorts = fc.record({
  id: fc.constantFrom('count', 'stock.avg', 'stock.sum', 'views.sum', 'price.sum', 'price.min', 'at.max', 'orders.sum'),
  desc: fc.boolean(),
});

describe.each([...databases, ...drizzleStores])('groups on %s, with any choice of plans', async (name) => {
  const store = await openStore(name);
  afterAll(store.close);
  await addIndexes(store);
  const [data] = fc.sample(manyItems(150, 150), { seed, numRuns: 1 });
  let chosen = [];
  const load = loadDeciding(store, (plan) => chosen.includes(plan), { manyRows: 20, sampleRows: 15, factsLast: 0 });
  const table = await groupedItems(new Bench(load), data);
  const array = await groupedItems(new Bench(async ({ records }) => ({ from: records })), data);
  await store.execute(/mariadb|mysql/.test(name) ? 'analyze table item' : 'analyze item');
  const near = (summaries) => ({
    ...summaries,
    stock: { ...summaries.stock, avg: summaries.stock.avg?.toPrecision(12) },
  });
  const byKey = ({ groups }) =>
    new Map(groups.map((group) => [group.key, { ...group, summaries: near(group.summaries) }]));

  it('open to the rows that they counted, add up to the whole, and agree with an array', () =>
    fc.assert(
      fc.asyncProperty(
        fc.subarray([...plans]),
        requests,
        fc.array(levels, { minLength: 1, maxLength: 3 }),
        sorts,
        fc.nat(),
        async (some, request, path, sort, pick) => {
          chosen = some;
          let [within, whole] = [[], (await table.totals(request)).filtered];
          for (const by of path) {
            const input = { ...request, within, by, pageSize: 500, sort: pick % 3 ? [sort] : [] };
            const [found, expected] = [await table.groups(input), await array.groups(input)];
            expect([byKey(found), found.total]).toEqual([byKey(expected), expected.total]);
            // Text is in the order of the database's collation.
            if (!/name|code/.test(by.id))
              expect(found.groups.map(({ key }) => key)).toEqual(expected.groups.map(({ key }) => key));
            expect(sum(found.groups.map(({ count }) => count))).toBe(whole);
            const { key, count, summaries } = found.groups[pick % found.groups.length];
            [within, whole] = [[...within, { ...by, key }], count];
            const totals = await table.totals({ ...request, within });
            expect([totals.filtered, near(totals.summaries)]).toEqual([count, near(summaries)]);
            const rows = { ...request, within, pageSize: 500 };
            expect(await table.keys(rows)).toEqual(await array.keys(rows));
          }
        },
      ),
      { seed, numRuns, endOnFailure: true, includeErrorInReport: true },
    ));
});
