import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { openStore } from '../../../fixtures/conformance-store.ts';
import { databases } from '../../../fixtures/databases.ts';
import { addIndexes, loadDeciding } from '../../../fixtures/forced-plans.ts';
import { itemsNamed } from '../../../fixtures/spellings.ts';
import { fold } from '../../query/text.ts';
import { spellingsOf } from './spellings.ts';

it('knows every character that is folded into another letter', () => {
  const missing = [];
  for (let code = 0; code <= 0x323af; code++) {
    const stored = String.fromCodePoint(code);
    const folded = fold(stored);
    if (folded !== stored && !spellingsOf('equals', folded)[0].some((one) => one.stored === stored)) missing.push(code);
  }
  expect(missing).toEqual([]);
});

const pieces = [
  ..."aAeiIsSkKfFl\u212aİıſßẞﬁﬂﬀüÜéжЖςΣ가-–'’%_!*[]^\\.;\u037e\u00a0 ",
  ...['ü', 'Ü', 'é', 'İ', '각'].map((letter) => letter.normalize('NFD')),
  ...['abra', 'Abra', 'ss', 'ff'],
];

const text = (maxLength) => fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength, size: 'max' });
const seed = Number(process.env.PROPERTY_SEED ?? 1);
const numRuns = 20 * Number(process.env.PROPERTY_RUNS ?? 6);
const matches = { contains: 'includes', startsWith: 'startsWith', endsWith: 'endsWith', eq: undefined };

describe.each(databases)('on %s', async (name) => {
  const store = await openStore(name);
  afterAll(store.close);
  await addIndexes(store);

  it('a text is found in every spelling and in no other, with an index or without', async () => {
    const names = fc.sample(text(6), { seed, numRuns: 90 }).map((some) => some.join(''));
    let chosen = [];
    const read = await itemsNamed(
      loadDeciding(store, (plan) => chosen.includes(plan), { distinctValues: 200 }),
      names,
    );
    const part = fc.tuple(fc.constantFrom(...names), fc.nat(3), fc.nat(3)).map(([one, start, end]) => {
      const letters = [...fold(one)];
      return letters.slice(start > 1 ? start - 1 : 0, letters.length - (end > 1 ? end - 1 : 0)).join('');
    });
    const needles = fc
      .oneof(
        part,
        part,
        text(2).map((some) => some.join('')),
      )
      .filter((one) => one !== '' && one.trim() === one);
    const operators = fc.constantFrom('contains', ...Object.keys(matches));
    await fc.assert(
      fc.asyncProperty(
        needles,
        operators,
        fc.subarray(['spellings', 'scanned text']),
        async (needle, operator, plans) => {
          chosen = plans;
          const passes = (one) =>
            operator === 'eq' ? fold(one) === fold(needle) : fold(one)[matches[operator]](fold(needle));
          const keys = names.flatMap((one, index) => (passes(one) ? index + 1 : []));
          expect(await read.keys({ filters: { name: { [operator]: needle } } })).toEqual(keys);
        },
      ),
      { seed, numRuns, endOnFailure: true },
    );
  });
});
