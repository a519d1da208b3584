import fc from 'fast-check';
import { expect, it } from 'vitest';
import { tally } from './tally.ts';

it('counts texts and numbers, whatever they hold', () => {
  // "Aa" and "BB" have one hash.
  const unit = fc.constantFrom('Aa', 'BB', ',', '"', '\\', '\n', '1', ']', '😀');
  const values = fc.array(fc.oneof(fc.string({ unit, maxLength: 2 }), fc.integer({ min: -2, max: 2 })), {
    maxLength: 60,
    size: 'max',
  });
  fc.assert(
    fc.property(values, (all) => {
      const counts = Array.from(
        Map.groupBy(all, (value) => value),
        ([value, same]) => [value, same.length],
      );
      expect(JSON.parse(tally(JSON.stringify(all)))).toEqual(counts);
    }),
    { seed: 1 },
  );
});

it('rounds no integer', () => {
  expect(tally('[9007199254740993,9007199254740992]')).toBe('[[9007199254740993,1],[9007199254740992,1]]');
});
