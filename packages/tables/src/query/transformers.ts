import { lower, unaccent, upper } from './text.ts';

/** What a transformer can use to write SQL. */
export interface SqlFunctions {
  readonly database: 'sqlite' | 'postgresql' | 'mariadb';
  /** Unlike the database's own `lower`, this knows every script. */
  lower(sql: string): string;
  upper(sql: string): string;
  unaccent(sql: string): string;
}

/** What a request's operators come down to: `in` is any `eq`, `between` is `gte` and `lte`, and `ne` is not `eq`. */
export type BasicOperator = 'eq' | 'contains' | 'startsWith' | 'endsWith' | 'gt' | 'gte' | 'lt' | 'lte';

/** The two sides of one comparison. The column is never NULL. */
interface Compared {
  readonly column: string;
  readonly operator: BasicOperator;
  readonly value: string;
}

/** Decides whether a row passes, in place of the usual comparison. Case is not folded for it. */
export interface OwnComparison {
  /** The operators that it decides. The others compare as usual. */
  readonly operators: readonly BasicOperator[];
  /** Writes a SQL condition; NULL counts as false. Both sides are SQL: numbers for numbers, and otherwise text. */
  readonly sql?: (compared: Compared, functions: SqlFunctions) => string;
  /** The same test in JavaScript, for arrays. Both sides are text, so that numbers are exact. */
  readonly text?: (compared: Compared) => boolean;
}

/**
 * Changes the two sides of a text comparison before they are compared, or replaces the comparison.
 *
 * @example
 * const near: Transformer = {
 *   name: 'near',
 *   compare: { operators: ['eq'], sql: ({ column, value }) => `abs(${column} - ${value}) <= 1` },
 * };
 */
export interface Transformer {
  /** Names it in errors. */
  readonly name: string;
  /** Default: `both`. */
  readonly side?: 'both' | 'column' | 'value';
  /** Wraps a SQL expression. The person's value arrives as hexadecimal digits, so it cannot become SQL. */
  readonly sql?: (operand: string, functions: SqlFunctions) => string;
  /** The same change in JavaScript, for arrays and other sources without SQL. */
  readonly text?: (operand: string) => string;
  /** Replaces the comparison of texts, enums, lists, numbers, days or times, after all changes of the sides. */
  readonly compare?: OwnComparison;
}

/** The built-in transformers. For one side only: `{ ...transformers.lower, side: 'value' }`. */
export const transformers: Readonly<Record<'trim' | 'lower' | 'upper' | 'unaccent', Transformer>> = Object.freeze({
  trim: {
    name: 'trim',
    sql: (operand) => `trim(${operand})`,
    text: (operand) => operand.replace(/^ +|(?<! ) +$/g, ''),
  },
  lower: { name: 'lower', sql: (operand, functions) => functions.lower(operand), text: lower },
  upper: { name: 'upper', sql: (operand, functions) => functions.upper(operand), text: upper },
  unaccent: { name: 'unaccent', sql: (operand, functions) => functions.unaccent(operand), text: unaccent },
});

export function transformersFor(side: 'column' | 'value', all: readonly Transformer[]): Transformer[] {
  return all.filter((transformer) => (transformer.side ?? 'both') === 'both' || transformer.side === side);
}
