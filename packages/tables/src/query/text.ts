/** White space, and the invisible marks that come along when text is copied from a page or a chat. */
const blank = /[\s\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]/;

/** Text as a person meant it: composed, with plain spaces, and trimmed. */
export function normalizeTyped(text: string): string {
  const characters = [...text.normalize('NFC').replace(/[\u00a0\u202f\u2007]/g, ' ')];
  const isVisible = (character: string): boolean => !blank.test(character);
  return characters.slice(characters.findIndex(isVisible), characters.findLastIndex(isVisible) + 1).join('');
}

/** Letter by letter, as databases do it: `İ` gives one letter, and `Σ` does not depend on its place in the word. */
export function lower(text: string): string {
  return text.replaceAll('İ', 'i').replaceAll('Σ', 'σ').toLowerCase();
}

/** Letter by letter, as databases do it: `ß` stays one letter. */
export function upper(text: string): string {
  return text.replace(/\p{Ll}/gu, (letter) => {
    const capital = letter.toUpperCase();
    return capital.length === letter.length ? capital : letter;
  });
}

export type Variant = readonly [stored: string, folded: string];

/** What text in lower case may hold in place of the characters of folded text. */
export const foldedVariants: readonly Variant[] = Object.entries({
  σ: ['ς'],
  μ: ['µ'],
  i: ['i\u0307', 'ı'],
  s: ['ſ'],
  ss: ['ß'],
  ff: ['ﬀ'],
  fi: ['ﬁ'],
  fl: ['ﬂ'],
  ffi: ['ﬃ'],
  ffl: ['ﬄ'],
  ' ': [...'\u00a0\u202f\u2007'],
  "'": [...'‘’ʼ'],
  '"': [...'“”„'],
  '-': [...'\u2010\u2011\u2012–—\u2212'],
}).flatMap(([folded, stored]) => stored.map((one): Variant => [one, folded]));

const foldedByVariant = new Map(foldedVariants);
const anyVariant = new RegExp([...foldedByVariant.keys()].join('|'), 'g');

/** `fold`, without composing. */
export function foldLetters(text: string): string {
  return lower(text).replace(anyVariant, (variant) => foldedByVariant.get(variant) as string);
}

/** The form in which two texts are compared when case does not count. */
export function fold(text: string): string {
  // Most text that is not ASCII is Latin-1, in which only these three characters need more than lower case.
  if (!/[\u00a0µß\u0100-\uffff]/.test(text)) return text.toLowerCase();
  return foldLetters(lower(text).normalize('NFC'));
}

const undecomposable = 'ø:o Ø:O ł:l Ł:L đ:d Đ:D ð:d Ð:D ħ:h Ħ:H ı:i ß:ss ẞ:SS æ:ae Æ:AE œ:oe Œ:OE þ:th Þ:TH ё:е Ё:Е';
const latinAndGreek = [
  [0xc0, 0x24f],
  [0x386, 0x3ce],
  [0x1e00, 0x1eff],
] as const;

/** Latin and Greek letters with their plain forms. In other scripts a mark usually makes a different letter. */
export const plainLetters: ReadonlyMap<string, string> = new Map([
  ...latinAndGreek
    .flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i)))
    .map((letter): [string, string] => [letter, letter.normalize('NFD').replace(/\p{M}/gu, '')])
    .filter(([letter, plain]) => letter !== plain && /^[A-Za-zΑ-Ωα-ω]$/.test(plain)),
  ...undecomposable.split(' ').map((pair): [string, string] => [pair.slice(0, 1), pair.slice(2)]),
]);

export function unaccent(text: string): string {
  return text.replace(/[\u0300-\u036f]/g, '').replace(/\P{ASCII}/gu, (letter) => plainLetters.get(letter) ?? letter);
}
