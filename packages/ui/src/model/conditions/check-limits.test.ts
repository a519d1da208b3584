import type { AnyFilters, TableState } from '@rowcall/tables/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFormats } from '../../base/locale/formats.ts';
import { englishRefusalMessages } from '../../base/locale/words/refusals.ts';
import { createShopApi } from '../../testing/shop-api.tsx';
import { filtersProblem, searchProblem } from './check-limits.ts';

const words = { messages: englishRefusalMessages, formats: createFormats('en-US') };
const { caller } = createShopApi();
const { limits } = (await caller.tables.orders()).table.settings;
const isRefused = (state: TableState): Promise<boolean> =>
  caller.tables.orders(state as never).then(
    () => false,
    () => true,
  );

test('a search is refused here exactly when the server would refuse it', async () => {
  const searches = fc.string({
    unit: fc.constantFrom(...'aab  \u00a0""«»😀', 'e\u0301', 'é', 'long word'),
    maxLength: 9,
  });
  await fc.assert(
    fc.asyncProperty(searches, async (search) => {
      expect(searchProblem({ search }, limits, words) !== undefined).toBe(await isRefused({ search }));
    }),
    { seed: 12, numRuns: 400 },
  );
});

test('so are groups of conditions', async () => {
  const { group } = fc.letrec<{ group: AnyFilters }>((tie) => ({
    group: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom<AnyFilters>({}, { total: {} }, { total: { gt: 1 } }, { total: { gt: 1, lt: 9 } }),
      fc.record({ not: tie('group') }),
      fc.record({ or: fc.array(tie('group'), { maxLength: 3 }), total: fc.constant({ ne: 1 }) }),
      fc.record({ and: fc.array(fc.constant({}), { maxLength: 10 }) }),
    ),
  }));
  await fc.assert(
    fc.asyncProperty(group, async (filters) => {
      expect(filtersProblem({ filters }, limits, words) !== undefined).toBe(await isRefused({ filters }));
    }),
    { seed: 12, numRuns: 400 },
  );
});

test('a state that is too long for a request is refused as a whole', () => {
  const filters = { name: { in: Array.from({ length: 1000 }, () => 'é'.repeat(100)) } };
  expect(filtersProblem({ filters }, limits, words)).toBe(englishRefusalMessages.stateTooLong);
  expect(searchProblem({ filters, search: 'a' }, limits, words)).toBe(englishRefusalMessages.stateTooLong);
});
