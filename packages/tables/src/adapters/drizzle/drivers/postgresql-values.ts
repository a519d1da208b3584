type Parser = (text: string) => unknown;

const asBytes: Parser = (text) => Buffer.from(text.slice(2), 'hex');

/** Drizzle's own parser drops backslashes, and reads NULL as a text. */
export function parseArray(text: string): unknown[] {
  const open: unknown[][] = [[]];
  // Bounds may come first, as in `[0:1]={1,2}`.
  for (const [token, quoted] of text.slice(text.indexOf('{')).matchAll(/"([^"\\]*(?:\\.[^"\\]*)*)"|[{}]|[^{},]+/gs)) {
    if (token === '{') open.push([]);
    else {
      const value = token === '}' ? open.pop() : token === 'NULL' ? null : (quoted?.replace(/\\(.)/gs, '$1') ?? token);
      open.at(-1)?.push(value);
    }
  }
  return open[0]?.[0] as unknown[];
}

/** By the type's number. Every other type stays text, so that no digit or zone is lost. */
const parsers: Readonly<Record<number, Parser>> = {
  16: (text) => text === 't',
  17: asBytes,
  21: Number,
  23: Number,
  26: Number,
  114: JSON.parse,
  700: Number,
  701: Number,
  3802: JSON.parse,
  // Lists of names and of texts, as the catalogue has them.
  1003: parseArray,
  1009: parseArray,
};

export function parserOf(type: number): Parser {
  return parsers[type] ?? String;
}
