/** The case adjusters. They know every script: `straße` becomes `STRASSE`, and `élan` `Élan`. */
export const letterCase: Readonly<Record<'uppercase' | 'lowercase' | 'ucFirst' | 'ucWords', (text: string) => string>> =
  {
    uppercase: (text) => text.toUpperCase(),
    lowercase: (text) => text.toLowerCase(),
    ucFirst: (text) => text.replace(/^./u, capital),
    ucWords: (text) => text.replace(/(?<=^|\s)\S/gu, capital),
  };

/** A letter that becomes two, such as `ﬁ`, starts a word with one capital. */
function capital(letter: string): string {
  const [first = '', ...rest] = letter.toUpperCase();
  return first + rest.join('').toLowerCase();
}
