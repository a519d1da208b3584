import { expect, test } from 'vitest';
import { bucketEnd } from './bucket-ends.ts';

test.each([
  [0.1, 0.2, false, '0.3'],
  ['-0.50', 0.25, false, '-0.25'],
  [-15, 15, true, '-1'],
  [9007199254740993n, 10, true, '9007199254741002'],
  [0, 1e-7, false, '0.0000001'],
  [Number.POSITIVE_INFINITY, 5, false, undefined],
])('the bucket from %s of width %s ends exactly', (key, width, isWhole, end) => {
  expect(bucketEnd(key, width, isWhole)).toBe(end);
});
