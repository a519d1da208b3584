import { DefinitionError } from '../../errors/definition-error.ts';
import type { Scalar } from '../../protocol/index.ts';
import type { Bound } from '../../query/condition.ts';
import type { Aggregate, FieldInfo } from '../../query/field.ts';
import type { StorageZone } from '../../query/timestamps.ts';
import { allTests, noRow, type Sql, sql, trusted } from '../fragment.ts';
import type { ColumnModel } from '../model/column.ts';
import type { StoredType } from '../model/stored-type.ts';

/** What a codec needs of its database. */
export interface ValueWriter {
  readonly zone: StorageZone;
  /** Text, bytes, a number, a boolean or a Date. */
  literal(value: unknown): Sql;
  /** Whether the database's encoding has all of the text's characters. */
  canHold(text: string): boolean;
  /** That the value is one of the literals, of which there is at least one. */
  among(value: Sql, literals: readonly Sql[]): Sql;
  asText(value: Sql): Sql;
  asDouble(value: Sql): Sql;
  /** How many characters a text has. */
  characters(text: Sql): Sql;
  /** Bytes as hexadecimal digits, in lower case. */
  asHex(bytes: Sql): Sql;
  /** A decimal with this many digits after the point. */
  rounded(value: Sql, scale: number): Sql;
  /** An integer or an exact decimal, divided by one that is above 0, and rounded down. */
  stepsBelow(value: Sql, step: Sql): Sql;
  /** The text of such a decimal. */
  decimalText(value: Sql, scale: number): Sql;
  /** Text that equals only the very same text, whatever the column's collation. */
  binary(text: Sql): Sql;
}

/** The values that a codec is asked for. */
export interface WantedForm
  extends Pick<FieldInfo, 'type' | 'scale' | 'interpretation' | 'ranks' | 'isKey' | 'comparesStored'> {
  /** Names them in errors. */
  readonly label?: string | undefined;
  /** Absent for a value that SQL works out. */
  readonly column?: ColumnModel | undefined;
  /** The SQL is the app's own or an aggregate, so its values may not be what `type` says. */
  readonly isComputed?: boolean | undefined;
  /** The expression is not the column itself, but what `comparable` has made of it. */
  readonly isComparable?: boolean | undefined;
}

/** Turns a stored value into one of another type, or into NULL if it spells none. */
export type Reading = (stored: Sql) => Sql;

export interface StoredForm extends WantedForm {
  readonly stored: StoredType;
  readonly read?: Reading | undefined;
}

/** An aggregate over all rows: what to select, and how to read the answer. */
export interface Figure {
  readonly sql: Sql;
  /** What to sort groups by, where `sql` is not in the figures' order. */
  readonly order?: readonly Sql[] | undefined;
  decode(selected: unknown): unknown;
}

/**
 * Stands around each aggregate call of a figure, so that rows can be added up in two steps. `combine` makes the call's
 * value for all rows from its values for some. Default: their sum.
 */
export type Fold = (call: Sql, combine?: (each: Sql) => Sql) => Sql;

export const atOnce: Fold = (call) => call;

export interface Range {
  readonly from?: Bound | undefined;
  readonly to?: Bound | undefined;
}

export type Side = 'lower' | 'upper';

export type CodecClass = new (form: StoredForm, writer: ValueWriter) => Codec;

/**
 * All that is done with the values of one column. `stored` is always the column's own expression. This class serves a
 * value of which nothing is known; the others change what their type needs.
 */
export class Codec {
  protected readonly form: StoredForm;
  protected readonly writer: ValueWriter;

  constructor(form: StoredForm, writer: ValueWriter) {
    this.form = form;
    this.writer = writer;
  }

  /** Whether the values are worked out from the stored ones. Then any may be NULL, and no index has their order. */
  get isDerived(): boolean {
    return this.form.read !== undefined;
  }

  /** Whether `among` is no more than `comparable in (…literals)`, as far as a key needs. */
  get matchesLiterals(): boolean {
    return true;
  }

  /** What to select for a cell. */
  select(stored: Sql): Sql {
    return this.comparable(stored);
  }

  /** The cell's value, from what `select` gave. */
  decode(selected: unknown): unknown {
    return selected === null || selected === undefined ? null : this.decodeStored(selected);
  }

  /** What is compared. */
  comparable(stored: Sql): Sql {
    return this.#read(stored);
  }

  /** What rows are sorted by. */
  ordered(stored: Sql): Sql {
    return this.comparable(stored);
  }

  /** Equal only for values that are the very same. */
  identity(stored: Sql): Sql {
    return this.comparable(stored);
  }

  isNull(stored: Sql): Sql {
    return sql`${this.#read(stored)} is null`;
  }

  isNotNull(stored: Sql): Sql {
    return sql`${this.#read(stored)} is not null`;
  }

  /** A cell's value as it is compared, with one spelling for equal values. `undefined` if the column cannot hold it. */
  literal(value: Scalar): Sql | undefined {
    return typeof value !== 'string' || this.writer.canHold(value) ? this.writer.literal(value) : undefined;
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

  /** That the cell is within the bounds, of which there is at least one. */
  within(stored: Sql, { from, to }: Range): Sql {
    const tests = [from && this.bounded(stored, 'lower', from), to && this.bounded(stored, 'upper', to)];
    return sql`(${allTests(tests.filter((test) => test !== undefined))})`;
  }

  /** What a search looks at. `undefined` if SQL cannot see the cell's text, so that only whole values can be found. */
  text(stored: Sql): Sql | undefined {
    return this.writer.asText(this.comparable(stored));
  }

  /** What `text` is for a cell that a person has spelt so. */
  textOf(typed: string): string {
    return typed;
  }

  /** What to select for a key or a cursor: the ordered value, with nothing rounded. */
  exact(stored: Sql): Sql {
    return this.ordered(stored);
  }

  /** Turns what `exact` gave into something to compare `ordered` with. */
  exactLiteral(exact: unknown): Sql {
    return this.writer.literal(exact);
  }

  /** Whether `exact` could have given this. A cursor has been in a browser's hands. */
  isExact(value: string | number | boolean): boolean {
    return typeof value === 'string' && !value.includes('\0');
  }

  /** Where different values can give one cell: true for all the values that give the same cell as `stored`. */
  near?(stored: Sql, other: Sql): Sql;

  /** From the stored value itself: a text that `among` takes for this very value. */
  finerText?(stored: unknown): string | undefined;

  /** The stored value that gave this `finerText`. */
  finerLiteral(text: string): Sql {
    return this.writer.literal(text);
  }

  /** An aggregate of related rows, as a value that can be compared and ordered in turn. */
  aggregated(aggregate: Aggregate, stored: Sql): Sql {
    const value = this.comparable(stored);
    if (aggregate === 'count') return sql`count(${value})`;
    if (aggregate === 'avg') return this.average(value);
    return aggregate === 'sum' ? sql`coalesce(${this.total(value)}, 0)` : this.extreme(aggregate, value);
  }

  summary(aggregate: Aggregate, stored: Sql, fold: Fold = atOnce): Figure {
    const value = this.comparable(stored);
    if (aggregate === 'count') return { sql: fold(sql`count(${value})`), decode: Number };
    if (aggregate === 'avg') return this.mean(value, fold);
    if (aggregate === 'sum') return this.sum(value, fold);
    const result = this.ofComparable();
    const extreme = fold(this.extreme(aggregate, value), (each) => this.extreme(aggregate, each));
    return { sql: result.select(extreme), order: [extreme], decode: (selected) => result.decode(selected) };
  }

  /** For a number: how many whole widths it lies above 0. `undefined` where SQL cannot work that out, as in the next. */
  bucketNumber(_stored: Sql, _width: string): Sql | undefined {
    return undefined;
  }

  /** The days since 1970-01-01: of a day, or of an instant on a clock that is `offset` seconds ahead of UTC. */
  dayNumber(_stored: Sql, _offset: Sql): Sql | undefined {
    return undefined;
  }

  /** A value of the field's type, in the JavaScript type that the column's cells have. */
  asCellType(value: Scalar): Scalar {
    return value;
  }

  protected dayOfSeconds(seconds: Sql, offset: Sql): Sql {
    return sql`floor(${this.writer.asDouble(sql`${seconds} + ${offset}`)} / 86400)`;
  }

  protected ofComparable(): Codec {
    return new (this.constructor as CodecClass)({ ...this.form, isComparable: true }, this.writer);
  }

  /** That the cell is above a lower bound, or below an upper one. */
  protected bounded(stored: Sql, side: Side, { value, included }: Bound): Sql {
    const literal = this.literal(value) ?? this.writer.literal(value);
    return sql`${this.comparable(stored)} ${boundOperator(side, included)} ${literal}`;
  }

  /** The value is not NULL. */
  protected decodeStored(selected: unknown): unknown {
    return selected;
  }

  protected extreme(aggregate: 'min' | 'max', value: Sql): Sql {
    return sql`${trusted(aggregate)}(${value})`;
  }

  protected total(value: Sql): Sql {
    return sql`sum(${value})`;
  }

  protected average(value: Sql, fold: Fold = atOnce): Sql {
    return sql`${this.writer.asDouble(fold(this.total(value)))} / nullif(${fold(sql`count(${value})`)}, 0)`;
  }

  protected sum(value: Sql, fold: Fold): Figure {
    const total = fold(this.total(value));
    return { sql: total, order: [sql`coalesce(${total}, 0)`], decode: (selected) => this.decode(selected ?? 0) };
  }

  protected mean(value: Sql, fold: Fold): Figure {
    const number = this.writer.asDouble(value);
    return {
      sql:
        fold === atOnce
          ? sql`avg(${number})`
          : sql`${fold(sql`sum(${number})`)} / nullif(${fold(sql`count(${value})`)}, 0)`,
      decode: (mean) => (mean === null ? null : Number(mean)),
    };
  }

  /** For a stored value that no cell of the type can show. */
  protected unreadable(what: string, remedy: string): DefinitionError {
    return new DefinitionError(`"${this.form.label}" holds ${what}. ${remedy}`);
  }

  #read(stored: Sql): Sql {
    const { read, isComparable } = this.form;
    return read && !isComparable ? read(stored) : stored;
  }
}

export function boundOperator(side: Side, included: boolean): Sql {
  if (side === 'lower') return included ? sql`>=` : sql`>`;
  return included ? sql`<=` : sql`<`;
}

export function onlyAt(value: Scalar): Range {
  return { from: { value, included: true }, to: { value, included: true } };
}
