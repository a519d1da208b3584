import { expect, it } from 'vitest';
import { keepGroups } from './keep-groups.ts';

const page = (counts: Record<string, number>, total: number) => ({
  groups: Object.entries(counts).map(([key, count]) => ({ key, label: key, count, summaries: {} })),
  total,
  page: 1,
});
const countsOf = ({ groups }: ReturnType<typeof keepGroups>) =>
  groups.map(({ key, count }) => `${key}${count}`).join(' ');

it.for([
  ['emptied, on the only page', page({ a: 1, b: 2 }, 2), page({ b: 3 }, 1), 'a0 b3'],
  ['emptied, on one of several pages', page({ a: 1, b: 2 }, 5), page({ b: 3, c: 4 }, 4), 'a0 b3 c4'],
  ['emptied after another', page({ a: 0, b: 1, c: 4 }, 4), page({ c: 5, d: 1 }, 3), 'a0 b0 c5 d1'],
  ['pushed to the next page', page({ b: 2, c: 4 }, 5), page({ a: 1, b: 1 }, 6), 'a1 b1 c4'],
] as const)('keeps a group that an edit has %s', ([, before, after, expected]) => {
  expect(countsOf(keepGroups(before, after))).toBe(expected);
});
