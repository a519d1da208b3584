import { afterAll, describe, expect, it } from 'vitest';
import { openBareSqlite } from '../../fixtures/bare-sqlite.ts';
import { Bench } from '../testing/conformance/bench.ts';
import { conformanceCases } from '../testing/conformance/suite.ts';

describe.each([true, false])('an adapter over the bare SQLite driver, with hasBTrees %s', (hasBTrees) => {
  const { load, statements, close } = openBareSqlite(hasBTrees);
  afterAll(close);
  for (const { name, run } of conformanceCases(load)) it(name, run);

  it("uses the planner's tricks only where there are B-trees", async () => {
    const owners = ['Ada', 'Bo'].map((name, index) => ({ id: index + 1, name, team: null }));
    const items = await new Bench(load).items(owners.map((owner) => ({ owner })));
    expect(await items.keys({ filters: { 'owner.name': { eq: 'bo' } }, sort: [{ id: 'owner.name' }] })).toEqual([2]);
    const withoutLists = statements.filter((statement) => !statement.includes('item_tag'));
    expect(withoutLists.length === 1).toBe(!hasBTrees);
  });
});
