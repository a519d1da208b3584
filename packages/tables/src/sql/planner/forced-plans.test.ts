import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { openStore } from '../../../fixtures/conformance-store.ts';
import { databases } from '../../../fixtures/databases.ts';
import { addIndexes, loadDeciding } from '../../../fixtures/forced-plans.ts';
import { agreedKeys, manyItems, matchings, now, plainMatchings, sorts } from '../../../fixtures/model/arbitraries.ts';
import { facetCounts, matching, pagesOf, sorted } from '../../../fixtures/model/model.ts';
import { Bench, type Reader, read } from '../../testing/conformance/bench.ts';
import { groupedItems } from '../../testing/conformance/group-cases.ts';
import { limitCases } from '../../testing/conformance/limit-cases.ts';
import { conformanceCases } from '../../testing/conformance/suite.ts';
import { type Plan, plans } from '../thresholds.ts';

/** One plan can keep another from being asked for, so each set leaves out what would hide its own. */
const forcedSets: Plan[][] = [
  [
    'related keys',
    'used keys',
    'spellings',
    'band',
    'bounded walk',
    'walk',
    'count for each key',
    'tally',
    'listed buckets',
    'bucket ranges',
  ],
  ['subquery', 'scanned text', 'scan', 'counting page', 'complement'],
  ['related keys', 'bounded walk', 'complement', 'grouped children', 'group by foreign key', 'listed buckets'],
];

const notOn = { sqlite: [], postgresql: ['tally', 'bucket ranges'], mariadb: ['tally', 'spellings', 'first keys'] };

const seed = Number(process.env.PROPERTY_SEED ?? 1);
const numRuns = 25 * Number(process.env.PROPERTY_RUNS ?? 6);

describe.each(databases)('on %s', async (name) => {
  const store = await openStore(name);
  afterAll(store.close);
  await addIndexes(store);
  const taken = new Set<Plan>();
  const forcing = (isForced: (plan: Plan) => boolean) => (plan: Plan) => isForced(plan) && Boolean(taken.add(plan));

  describe.each(forcedSets.map((set) => [set]))('the conformance suite, forced to take %j', (set) => {
    const cases = conformanceCases(
      loadDeciding(
        store,
        forcing((plan) => set.includes(plan)),
      ),
    );
    // The largest requests are not planned.
    for (const { name, run } of cases) if (!limitCases.some(([limit]) => limit === name)) it(name, run);
  });

  describe('with any choice of plans, on enough rows for a sample', () => {
    const [data] = fc.sample(manyItems(600, 600), { seed, numRuns: 1 });
    let chosen: Plan[] = [];
    let table: Reader;
    beforeAll(async () => {
      const load = loadDeciding(
        store,
        forcing((plan) => chosen.includes(plan)),
        { manyRows: 20, sampleRows: 15, factsLast: 0 },
      );
      table = await new Bench(load).items(data);
      for (const one of ['item', 'owner'])
        await store.fork().execute(name === 'mariadb' ? `analyze table ${one}` : `analyze ${one}`);
      vi.setSystemTime(now);
    });
    afterAll(() => void vi.useRealTimers());
    const requests = fc.tuple(
      fc.subarray([...plans], { minLength: 4 }),
      fc.oneof(plainMatchings, plainMatchings, matchings),
    );

    it('pages agree with the model, by number and by cursor', () =>
      fc.assert(
        fc.asyncProperty(requests, sorts(agreedKeys), fc.nat(100), async ([some, request], sort, depth) => {
          chosen = some;
          const rows = sorted(matching(data, request), sort);
          const pages = pagesOf(rows, 5);
          const page = Math.max(1, Math.ceil(pages.length * (depth / 100) ** 2));
          const found = await table.page({ ...request, sort, page, pageSize: 5 });
          expect([found.rows.map((row) => row._key), found.count.value]).toEqual([pages[page - 1], rows.length]);
          const [cursor, near] = depth % 2 ? [found.nextCursor, page] : [found.previousCursor, page - 2];
          if (cursor) expect(await table.keys({ ...request, sort, cursor, pageSize: 5 })).toEqual(pages[near]);
        }),
        { seed, numRuns, endOnFailure: true },
      ));

    it('totals and options agree with the model', () =>
      fc.assert(
        fc.asyncProperty(
          requests,
          fc.constantFrom('status', 'active', 'owner', 'tags'),
          async ([some, request], filter) => {
            chosen = some;
            expect((await table.totals(request)).filtered).toBe(matching(data, request).length);
            const options = (await table.facets({ ...request, filter })).filter(({ count }) => count > 0);
            expect(new Map(options.map(({ value, count }) => [value, count]))).toEqual(
              facetCounts(data, filter, request),
            );
          },
        ),
        { seed, numRuns: numRuns / 2, endOnFailure: true },
      ));
  });

  it('counts the options of a table without a scope key by key', async () => {
    const [ann, bob] = ['Ann', 'Bob'].map((owner, index) => ({ id: index + 1, name: owner, team: null }));
    const load = loadDeciding(
      store,
      forcing((plan) => plan === 'count for each key'),
    );
    const items = await new Bench(load).itemsTable([{ owner: bob }, { owner: ann }, {}, { owner: bob }]);
    expect(
      await read(items.columns((c) => [c.data('id')]).filters((f) => [f.relation('owner')])).facets({
        filter: 'owner',
      }),
    ).toEqual([
      { value: 2, label: 'Bob', count: 2 },
      { value: 1, label: 'Ann', count: 1 },
    ]);
  });

  it('ends an early page of a table without a scope at the first related row that fills it', async () => {
    const [ann, bob, cy] = ['Ann', 'Bob', 'Cy'].map((owner, index) => ({ id: index + 1, name: owner, team: null }));
    const load = loadDeciding(
      store,
      forcing((plan) => ['band', 'first keys', 'related keys'].includes(plan)),
    );
    const items = await new Bench(load).itemsTable([cy, bob, ann, bob, null, bob, cy, cy].map((owner) => ({ owner })));
    const table = read(items.columns((c) => [c.text('owner.name').sortable()]));
    expect(await table.walk({ sort: [{ id: 'owner.name' }], pageSize: 2 })).toEqual([
      [3, 2],
      [4, 6],
      [1, 7],
      [8, 5],
    ]);
    expect(await table.walk({ sort: [{ id: 'owner.name', desc: true }], pageSize: 2 })).toEqual([
      [8, 7],
      [1, 6],
      [4, 2],
      [3, 5],
    ]);
  });

  it('counts the rows that lack a value as all but those that have it, NULLs included', async () => {
    const load = loadDeciding(
      store,
      forcing((plan) => plan === 'complement'),
    );
    const counted = (await new Bench(load).itemsTable([{ stock: 1 }, { stock: 2 }, { stock: null }])).columns((c) => [
      c.number('stock').filterable(),
    ]);
    expect((await read(counted).totals({ filters: { stock: { ne: 1 } } })).filtered).toBe(2);
  });

  it('groups by the ranges of an index, and by a foreign key', async () => {
    const ann = { id: 1, name: 'Ann', team: null };
    const load = loadDeciding(
      store,
      forcing((plan) => ['listed buckets', 'bucket ranges', 'group by foreign key'].includes(plan)),
    );
    const table = await groupedItems(new Bench(load), [
      { stock: 1, owner: ann },
      { stock: 25 },
      { stock: null },
      { stock: 3, owner: ann },
    ]);
    const counts = async (by) =>
      (await table.groups({ by })).groups.map(({ key, count, summaries }) => [key, count, summaries.stock.avg]);
    expect(await counts({ id: 'stock', bucket: 10 })).toEqual([
      [0, 2, 2],
      [20, 1, 25],
      [null, 1, null],
    ]);
    expect(await counts({ id: 'owner.name' })).toEqual([
      ['Ann', 2, 2],
      [null, 2, 25],
    ]);
  });

  it('has taken every plan that this database has', () => {
    expect(plans.filter((plan) => !taken.has(plan))).toEqual(plans.filter((plan) => notOn[name].includes(plan)));
  });
});
