import { type Random, seededRandom } from '../../../../apps/api/src/seed/random.ts';

// No "u": MariaDB's collation would take it for "ü", and the peer's answers would differ from Rowcall's.
const [consonants, vowels] = [[...'bcdfghklmnnprrssttvw', 'ch', 'st', 'll'], [...'aaaaaaeeeeeeeiiiiioooooü']];

const source = seededRandom(7);

const vocabulary = Array.from({ length: 40_000 }, () =>
  Array.from({ length: source.between(2, 4) }, () => source.pick(consonants) + source.pick(vowels)).join(''),
);

/** A place among so many, where the first are by far the commonest, as the words of a language are. */
export function skewed(random: Random, count: number): number {
  return Math.floor(count ** (random.between(0, 999_999) / 1e6)) - 1;
}

export function word(random: Random, among = vocabulary.length): string {
  return vocabulary[skewed(random, among)] as string;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function sentence(random: Random, least: number, most: number): string {
  return capitalized(Array.from({ length: random.between(least, most) }, () => word(random)).join(' '));
}

/** The same for the same number. */
export function personName(number: number): string {
  const [given, family] = [vocabulary[1000 + ((number * 31) % 701)], vocabulary[2000 + ((number * 7919) % 30_011)]];
  return `${capitalized(given as string)} ${capitalized(family as string)}`;
}

/** Common and rare words, two at once, one with an accent, and one that is nowhere. */
export function drawWords(random: Random): string {
  const accented = vocabulary.slice(0, 2000).filter((one) => one.includes('ü'));
  return random.pick([
    word(random),
    word(random),
    word(random),
    `${word(random)} ${word(random)}`,
    random.pick(accented),
    'zzyzx',
  ]);
}
