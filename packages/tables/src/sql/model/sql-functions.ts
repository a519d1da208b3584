import type { Sql } from '../fragment.ts';

/** What a derived value needs of its database. */
export interface DerivingFunctions {
  readonly json: JsonFunctions;
  literal(value: unknown): Sql;
  asText(value: Sql): Sql;
  asDouble(value: Sql): Sql;
  binary(text: Sql): Sql;
}

/**
 * How values are taken out of JSON. None of it may fail, whatever a document holds. Each key is one of an object, and
 * never a place in an array.
 */
export interface JsonFunctions {
  /** A string without its quotes, or how a number or a boolean is spelt. NULL for anything else. */
  text(document: Sql, keys: readonly string[]): Sql;
  /** The value as JSON text. NULL for JSON's null, and if there is none. */
  source(document: Sql, keys: readonly string[]): Sql;
  /** The values as an array in JSON text. An array on the way or at the end stands for each of its elements. */
  list(document: Sql, keys: readonly string[]): Sql;
  /** A table with one row for each element of what `list` gave, and the element's `text`. */
  elements(list: Sql, alias: Sql): { table: Sql; text: Sql };
  /** That the text is a number as JSON spells it, and one that a double can hold. */
  spellsNumber(text: Sql): Sql;
  /** Whole milliseconds since 1970, as text in ISO 8601. */
  instantText(milliseconds: Sql): Sql;
}
