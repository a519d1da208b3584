import type { AnyFilters, FilterDescription } from '@rowcall/tables/protocol';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFormats } from '../../../base/locale/formats.ts';
import { english } from '../../../base/locale/messages.ts';
import { groupsOf } from '../../../model/conditions/filter-state.ts';
import { fromTree, toTree } from './filter-tree.ts';

const wording = { messages: english, formats: createFormats('en-US'), translate: String, timeZone: 'UTC' };
const filters = ['a', 'b'].map(
  (name): FilterDescription => ({
    name,
    label: name,
    type: 'number',
    kinds: ['number'],
    column: null,
    operators: ['eq', 'in', 'gte', 'lte', 'between', 'isNull'],
    operand: 'number',
    faceted: false,
  }),
);

const optional = { requiredKeys: [], noNullPrototype: true };
const value = fc.record(
  {
    eq: fc.nat(),
    in: fc.array(fc.nat(), { maxLength: 2 }),
    gte: fc.nat(),
    lte: fc.nat(),
    between: fc.tuple(fc.nat(), fc.nat()),
    isNull: fc.boolean(),
  },
  optional,
);
function group(depth: number): fc.Arbitrary<object> {
  if (depth === 0) return fc.record({ a: value, b: value }, optional);
  const inner = fc.oneof(group(depth - 1), fc.constant({}));
  const list = fc.array(inner, { maxLength: 2 });
  return fc.record({ a: value, b: value, and: list, or: list, not: inner }, optional);
}

test('any groups come back from the builder exactly as they went in', () => {
  fc.assert(
    fc.property(group(3), (state) => {
      const groups = groupsOf(state as AnyFilters);
      const tree = toTree(groups ?? {}, filters, wording);
      expect(fromTree(tree, ({ condition }) => condition.original ?? {})).toEqual(groups);
    }),
    { seed: 6, numRuns: 500 },
  );
});
