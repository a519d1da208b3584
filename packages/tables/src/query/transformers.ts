import { lower, unaccent, upper } from './text.ts';

/** What a transformer can use to write SQL. */
export interface SqlFunctions {
  readonly database: 'sqlite' | 'postgresql' | 'mariadb';
  /** Unlike the database's own `lower`, this knows every script. */
  lower(sql: string): string;
  upper(sql: string): string;
  unaccent(sql: string): string;
}

/** Changes the two sides of a text comparison before they are compared. */
export interface Transformer {
  /** Names it in errors. */
  readonly name: string;
  /** Default: `both`. */
  readonly side?: 'both' | 'column' | 'value';
  /** Wraps a SQL expression. The person's value arrives as hexadecimal digits, so it cannot become SQL. */
  readonly sql?: (operand: string, functions: SqlFunctions) => string;
  /** The same change in JavaScript, for arrays and other sources without SQL. */
  readonly text?: (operand: string) => string;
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
