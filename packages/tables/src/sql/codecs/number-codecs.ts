import type { Scalar } from '../../protocol/input.ts';
import type { Bound } from '../../query/condition.ts';
import type { Numeric } from '../../query/decimal.ts';
import { decimalsAround, isDecimal, plainDecimal, shortestDecimal } from '../../query/decimal.ts';
import { quotedValue, type Sql, sql } from '../fragment.ts';
import type { Figure, Side } from './codec.ts';
import { boundOperator, Codec } from './codec.ts';
/** The decimal digits that a double keeps. */
export const DOUBLE_DIGITS = 15;

/** The nearest numbers below and above that the database compares exactly. They are equal if the value is one. */
export type Neighbours = readonly [below: Scalar, above: Scalar];

export const NOT_FINITE: RegExp = /^(NaN|-?Infinity)$/;

/** SQLite and MariaDB round a number with too many digits, and would then find it equal to a stored one. */
abstract class NumberCodec extends Codec {
  override literal(value: Scalar): Sql | undefined {
    if (NOT_FINITE.test(String(value))) return this.notFinite(String(value));
    const [below, above] = this.#neighbours(value);
    return below === above ? this.number(below) : undefined;
  }

  override exactLiteral(exact: unknown): Sql {
    return (NOT_FINITE.test(String(exact)) && this.notFinite(String(exact))) || this.number(exact as Scalar);
  }

  override isExact(value: string | number | boolean): boolean {
    const text = String(value);
    if (NOT_FINITE.test(text)) return this.notFinite(text) !== undefined;
    // A database may hold more digits than a request can give.
    return isDecimal(text) || /^-?\d{1,1000}(\.\d{1,1000})?$/.test(text);
  }

  protected override bounded(stored: Sql, side: Side, { value, included }: Bound): Sql {
    const [below, above] = this.#neighbours(value);
    const operator = boundOperator(side, included || below !== above);
    return sql`${this.comparable(stored)} ${operator} ${this.number(side === 'lower' ? above : below)}`;
  }

  protected override decodeStored(selected: unknown): unknown {
    const isJunk = typeof selected === 'object' || (typeof selected === 'string' && !/^-?(\d|Inf|NaN)/.test(selected));
    if (isJunk) throw this.unreadable('a value that is no number', 'Correct it, or show the column as text.');
    const value = this.decodeNumber(selected as Numeric);
    const cell = this.form.interpretation ? undefined : this.form.column?.numbersAs;
    if (cell === 'string') return String(value);
    if (cell !== 'number') return value;
    return typeof value === 'bigint' ? this.safeInteger(value) : Number(value);
  }

  protected safeInteger(selected: Numeric): number {
    const number = Number(selected);
    if (this.form.isComputed || !(Math.abs(number) > Number.MAX_SAFE_INTEGER)) return number;
    throw this.unreadable('an integer that a JavaScript number would round', 'Declare its property as a bigint.');
  }

  protected number(value: Scalar): Sql {
    return quotedValue(/^-?\d+(\.\d+)?$/.test(String(value)) ? String(value) : plainDecimal(value as number));
  }

  /** The literal of `NaN`, `Infinity` or `-Infinity`, if the column can hold it. */
  protected notFinite(_name: string): Sql | undefined {
    return undefined;
  }

  protected abstract decodeNumber(selected: Numeric): Numeric;

  protected abstract neighbours(value: Scalar): Neighbours;

  #neighbours(value: Scalar): Neighbours {
    return this.form.isComputed ? [value, value] : this.neighbours(value);
  }
}

export class IntegerCodec extends NumberCodec {
  protected neighbours(value: Scalar): Neighbours {
    return decimalsAround(value as number, 0);
  }

  protected decodeNumber(selected: Numeric): Numeric {
    if (this.form.type !== 'bigint') return this.safeInteger(selected);
    if (/^-?\d+(\.0*)?$/.test(String(selected))) return BigInt(String(selected).replace(/\..*/, ''));
    throw this.unreadable('a number that is no integer', 'Correct it, or declare its property as a decimal.');
  }
}

export class DecimalCodec extends NumberCodec {
  protected neighbours(value: Scalar): Neighbours {
    const exact = shortestDecimal(value as number);
    const digits = this.fractionDigits(exact);
    return (exact.split('.')[1] ?? '').length <= digits ? [exact, exact] : decimalsAround(value as number, digits);
  }

  /** Divided as decimals, so that the average of 2.99 and 2.99 is 2.99. MariaDB keeps only the digits that it is given. */
  protected override average(value: Sql): Sql {
    return this.writer.asDouble(sql`sum(${value}) * 1.00000000000000000000 / nullif(count(${value}), 0)`);
  }

  protected override mean(value: Sql): Figure {
    return { ...super.mean(value), sql: this.average(value) };
  }

  /** How many digits after the point the database tells apart, in a number of this size. */
  protected fractionDigits(value: string): number {
    const [whole = ''] = value.split('.');
    return Math.max(this.form.stored.scale ?? this.form.scale ?? 0, DOUBLE_DIGITS - whole.length);
  }

  protected decodeNumber(selected: Numeric): Numeric {
    const isText = typeof selected === 'string' || !Number.isFinite(selected);
    return isText ? String(selected) : plainDecimal(selected, this.form.scale);
  }
}

export class DoubleCodec extends NumberCodec {
  protected neighbours(value: Scalar): Neighbours {
    return [value, value];
  }

  protected decodeNumber(selected: Numeric): Numeric {
    return Number(selected);
  }

  protected override number(value: Scalar): Sql {
    return quotedValue(Number(value).toExponential());
  }
}

/** A float of 32 bits. Its cell is the shortest number that stands for it, such as 0.1, and sums are of those. */
export abstract class SingleCodec extends DoubleCodec {
  override select(stored: Sql): Sql {
    return this.writer.asDouble(this.comparable(stored));
  }

  override exact(stored: Sql): Sql {
    return this.select(stored);
  }

  /** A cell that the float does not stand for exactly is equal to no bound but its own. */
  protected override neighbours(value: Scalar): Neighbours {
    const single = Math.fround(Number(value));
    const isCell = Number.isFinite(single) && shortestSingle(single) === Number(value);
    return isCell ? [single, single] : [value, value];
  }

  protected override decodeNumber(selected: Numeric): Numeric {
    return shortestSingle(Number(selected));
  }

  protected override total(value: Sql): Sql {
    return sql`sum(${this.asCell(value)})`;
  }

  protected override mean(value: Sql): Figure {
    return super.mean(this.asCell(value));
  }

  protected override sum(value: Sql): Figure {
    return { sql: this.total(value), decode: (selected) => Number(selected ?? 0) };
  }

  /** The double that is nearest to the cell. */
  protected abstract asCell(value: Sql): Sql;
}

function shortestSingle(value: number): number {
  for (let digits = 1; digits <= 9 && Math.fround(value) === value; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}
