import type { Scalar } from '../../protocol/index.ts';
import type { Bound } from '../../query/condition.ts';
import type { Aggregate, FieldInfo } from '../../query/field.ts';
import type { Sql } from '../fragment.ts';
import { noRow, sql, trusted } from '../fragment.ts';
import type { ColumnModel, Conversion } from '../model/column.ts';

/** What a codec needs of its database. */
export interface ValueWriter {
  /** Text, bytes, a number, a boolean or a Date. */
  literal(value: unknown): Sql;
  /** That the value is one of the literals, of which there is at least one. */
  among(value: Sql, literals: readonly Sql[]): Sql;
  asText(value: Sql): Sql;
  asDouble(value: Sql): Sql;
  /** Text that equals only the very same text, whatever the column's collation. */
  binary(text: Sql): Sql;
  /** Reads an instant that the driver hands over as text. */
  parseInstant(text: string): Date;
}

/** What is stored, and as what it is read. */
export interface StoredForm extends Pick<FieldInfo, 'type' | 'scale'> {
  /** Absent for a value that SQL works out. */
  readonly column?: ColumnModel | undefined;
  /** The SQL is the app's own, so its values may not be what `type` says. */
  readonly isAppSql?: boolean;
}

/** An aggregate over all rows: what to select, and how to read the answer. */
export interface Figure {
  readonly sql: Sql;
  decode(selected: unknown): unknown;
}

/**
 * All that is done with the values of one column. `stored` is always the column's own expression. This class serves a
 * value of which nothing is known; the others change what their type needs.
 */
export class Codec {
  protected readonly form: StoredForm;
  protected readonly writer: ValueWriter;
  protected readonly conversion: Conversion;

  constructor(form: StoredForm, writer: ValueWriter) {
    this.form = form;
    this.writer = writer;
    this.conversion = form.column?.conversion ?? {};
  }

  /** What to select for a cell. */
  select(stored: Sql): Sql {
    return this.conversion.decodeSql?.(this.comparable(stored)) ?? this.selectStored(stored);
  }

  /** The cell's value, from what `select` gave. */
  decode(selected: unknown): unknown {
    if (selected === null || selected === undefined) return null;
    return this.conversion.decode ? this.conversion.decode(selected) : this.decodeStored(selected);
  }

  /** What is compared and ordered. It may be applied to its own result. */
  comparable(stored: Sql): Sql {
    return stored;
  }

  /** Equal only for values that are the very same. */
  identity(stored: Sql): Sql {
    return this.comparable(stored);
  }

  /** A cell's value as it is stored, with one spelling for equal values. `undefined` if the column cannot hold it. */
  literal(value: Scalar): Sql | undefined {
    const { encode, encodeSql } = this.conversion;
    const literal = this.storedLiteral(encode ? encode(value) : value);
    return literal && encodeSql ? encodeSql(literal) : literal;
  }

  /** That the cell has one of the values. */
  among(stored: Sql, values: readonly Scalar[]): Sql {
    const literals = this.literals(values);
    if (literals.length === 0) return noRow;
    const [comparable, identity] = [this.comparable(stored), this.identity(stored)];
    const test = this.writer.among(comparable, literals);
    // The first test can use an index; the second undoes a collation that ignores case or accents.
    return identity.id === comparable.id ? test : sql`(${test} and ${this.writer.among(identity, literals)})`;
  }

  /** The literals of those values that the column could hold, each once. */
  literals(values: readonly Scalar[]): Sql[] {
    const held = values.map((value) => this.literal(value)).filter((literal) => literal !== undefined);
    return [...new Map(held.map((literal) => [literal.id, literal])).values()];
  }

  /** That the cell is above a lower bound, or below an upper one. */
  within(stored: Sql, side: 'lower' | 'upper', { value, included }: Bound): Sql {
    const literal = this.literal(value) ?? this.writer.literal(value);
    return sql`${this.comparable(stored)} ${boundOperator(side, included)} ${literal}`;
  }

  /** What a search looks at. */
  text(stored: Sql): Sql {
    return this.writer.asText(this.comparable(stored));
  }

  /** What `text` is for a cell that reads so. Nothing, if no cell can. */
  textsOf(cell: string): string[] {
    return [cell];
  }

  /** What to select for a key or a cursor: the comparable value, with nothing rounded. */
  exact(stored: Sql): Sql {
    return this.comparable(stored);
  }

  /** Turns what `exact` gave into something to compare `comparable` with. */
  exactLiteral(exact: unknown): Sql {
    return this.writer.literal(exact);
  }

  /** Whether `exact` could have given this. A cursor has been in a browser's hands. */
  isExact(value: string | number | boolean): boolean {
    return typeof value === 'string' && !value.includes('\0');
  }

  /** An aggregate of related rows, as a stored value that can be compared and ordered in turn. */
  aggregated(aggregate: Aggregate, stored: Sql): Sql {
    const value = this.comparable(stored);
    if (aggregate === 'avg') return sql`${this.writer.asDouble(sql`sum(${value})`)} / nullif(count(${value}), 0)`;
    return aggregate === 'sum' ? sql`coalesce(${this.storedSum(value)}, 0)` : sql`${trusted(aggregate)}(${value})`;
  }

  summary(aggregate: Aggregate, stored: Sql): Figure {
    const value = this.comparable(stored);
    if (aggregate === 'sum') return this.sum(value);
    if (aggregate === 'count') return { sql: sql`count(${value})`, decode: Number };
    if (aggregate === 'avg') {
      return { sql: sql`avg(${this.writer.asDouble(value)})`, decode: (mean) => (mean === null ? null : Number(mean)) };
    }
    return { sql: this.select(this.aggregated(aggregate, stored)), decode: (selected) => this.decode(selected) };
  }

  protected selectStored(stored: Sql): Sql {
    return this.comparable(stored);
  }

  /** The value is not NULL. */
  protected decodeStored(selected: unknown): unknown {
    // A value of no SQL type comes out of a JSON column as JSON text.
    const isJsonText = this.form.type === 'other' && this.form.column?.place.kind === 'json';
    return isJsonText ? JSON.parse(selected as string) : selected;
  }

  protected storedLiteral(value: unknown): Sql | undefined {
    return this.writer.literal(value);
  }

  protected storedSum(value: Sql): Sql {
    return sql`sum(${value})`;
  }

  protected sum(value: Sql): Figure {
    return { sql: sql`sum(${value})`, decode: (selected) => this.decode(selected ?? 0) };
  }
}

export function boundOperator(side: 'lower' | 'upper', included: boolean): Sql {
  if (side === 'lower') return included ? sql`>=` : sql`>`;
  return included ? sql`<=` : sql`<`;
}
