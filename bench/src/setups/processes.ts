import assert from 'node:assert/strict';
import type { Check } from './setup.ts';

/** Two API processes keep no state: each takes the other's cursors, and sees the views saved through it. */
export const processes: Check = async (setup) => {
  const { url } = await setup.postgres();
  const [one, other] = [await setup.api({ DATABASE_URL: url }), await setup.api({ DATABASE_URL: url })];
  const [left, right] = [one.client('acme-admin'), other.client('acme-admin')];

  const input = { sort: [{ id: 'owner.name', desc: true }], pageSize: 100 } as const;
  let page = await left.tables.servers.query(input);
  const keys = page.rows.map(({ _key }) => _key);
  for (let turn = 0; page.nextCursor; turn++) {
    page = await (turn % 2 ? left : right).tables.servers.query({ ...input, cursor: page.nextCursor });
    keys.push(...page.rows.map(({ _key }) => _key));
  }
  assert.deepEqual([keys.length, new Set(keys).size], [page.count?.value, page.count?.value]);

  await Promise.all(
    [left, right].map((client, index) => client.tableViews.servers.saveView.mutate({ name: `View ${index}` })),
  );
  for (const client of [left, right]) {
    assert.deepEqual((await client.tableViews.servers.get.query()).views.map(({ name }) => name).sort(), [
      'View 0',
      'View 1',
    ]);
  }
  return `${keys.length} rows walked by cursor through both in turn; each sees the view saved through the other`;
};
