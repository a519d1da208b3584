import { expect, test } from 'vitest';
import { measure } from './bundle-size.ts';

const plain = await measure(`
  export { DataTable, useDataTable } from '@rowcall/ui';
  export { PrefetchBoundary } from './packages/ui/dist/model/prefetch/prefetch-boundary.js';
  export { PlainQueries } from './packages/ui/dist/model/prefetch/plain-queries.js';
`);
const whole = await measure(`export * from '@rowcall/ui'; export * from '@rowcall/ui/server';`);

// The aims are 60 and 180 kB. These limits stand just above today's sizes, so that neither grows unseen.
test.for([
  { name: "a plain table's first load", bytes: plain.firstLoad.bytes, budget: 75.5 },
  { name: 'everything together', bytes: whole.everything.bytes, budget: 229 },
])('$name is at most $budget kB gzipped', ({ name, bytes, budget }) => {
  process.stdout.write(`Size of ${name}: ${(bytes / 1000).toFixed(1)} of ${budget} kB\n`);
  expect(bytes).toBeLessThanOrEqual(budget * 1000);
});

test('Base UI is loaded on demand', () => {
  const baseUi = expect.stringContaining('@base-ui');
  expect(plain.everything.modules).toContainEqual(baseUi);
  expect(plain.firstLoad.modules).not.toContainEqual(baseUi);
});

test.for(['editing/editing-layer', 'features/ranges/', 'filters/histogram/', 'edits/edit-store', 'groups/read-groups'])(
  '%s is loaded on demand',
  (part) => {
    expect(plain.everything.modules).toContainEqual(expect.stringContaining(part));
    expect(plain.firstLoad.modules).not.toContainEqual(expect.stringContaining(part));
  },
);

test('French is bundled only for an app that imports it', () => {
  const french = expect.stringContaining('french');
  expect(whole.everything.modules).toContainEqual(french);
  expect(plain.everything.modules).not.toContainEqual(french);
});
