/** PostgreSQL's encodings of one byte, by the names that TextDecoder has for them. */
const decoders: Readonly<Record<string, string>> = {
  LATIN2: 'iso-8859-2',
  LATIN3: 'iso-8859-3',
  LATIN4: 'iso-8859-4',
  LATIN6: 'iso-8859-10',
  LATIN7: 'iso-8859-13',
  LATIN8: 'iso-8859-14',
  LATIN9: 'iso-8859-15',
  KOI8R: 'koi8-r',
  KOI8U: 'koi8-u',
  WIN866: 'ibm866',
};

/** Which texts a database in this encoding can hold. `undefined` if only the database knows. */
export function repertoireOf(encoding: string): ((text: string) => boolean) | undefined {
  if (encoding === 'UTF8' || encoding === 'SQL_ASCII') return () => true;
  const letters = upperHalf(encoding);
  if (letters === undefined) return undefined;
  const held = new Set(letters);
  return (text) => [...text].every((letter) => letter < '\x80' || held.has(letter));
}

function upperHalf(encoding: string): string | undefined {
  const bytes = Uint8Array.from({ length: 128 }, (_, index) => 128 + index);
  if (encoding === 'LATIN1') return String.fromCharCode(...bytes);
  // Some versions of Node read this one as LATIN1.
  if (encoding === 'WIN1252') return `€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ${String.fromCharCode(...bytes.slice(32))}`;
  const name = decoders[encoding] ?? encoding.replace(/^WIN(?=\d)/, 'windows-').replace(/^ISO_8859_/, 'iso-8859-');
  // A byte that stands for nothing comes out as a control character, a private one, or U+FFFD.
  return name === encoding ? undefined : new TextDecoder(name).decode(bytes).replace(/[\p{Cc}\p{Co}\ufffd]/gu, '');
}
