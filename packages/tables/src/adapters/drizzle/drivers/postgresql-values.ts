import { parsePgArray } from 'drizzle-orm/pg-core/utils/array';

type Parser = (text: string) => unknown;

const asBytes: Parser = (text) => Buffer.from(text.slice(2), 'hex');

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
  1003: parsePgArray,
  1009: parsePgArray,
};

export function parserOf(type: number): Parser {
  return parsers[type] ?? String;
}
