import type { Scalar } from '../../protocol/input.ts';
import { doubleBuckets, widthParts } from '../../query/buckets/buckets.ts';
import type { Bound } from '../../query/condition.ts';
import type { Numeric } from '../../query/decimal.ts';
import { decimalsAround, isStoredDecimal, plainDecimal, shortestDecimal, timesDecimal } from '../../query/decimal.ts';
import { joinSql, quotedValue, type Sql, sql, trusted } from '../fragment.ts';
import type { Figure, Fold, Side } from './codec.ts';
import { atOnce, boundOperator, Codec } from './codec.ts';
/** The decimal digits that a double keeps. */
export const DOUBLE_DIGITS = 15;

/** The nearest numbers below and above that the database compares exactly. They are equal if the value is one. */
export type Neighbours = readonly [below: Scalar, above: Scalar];

export const NOT_FINITE: RegExp = /^(NaN|-?Infinity)$/;

/** SQLite and MariaDB round a number with too many digits, and would then find it equal to a stored one. */
abstract class NumberCodec extends Codec {
  override literal(value: Scalar): Sql | undefined {
    if (NOT_FINITE.test(String(value))) return this.notFinite(String(value));
    // Keys come in thousands, and every type of number compares a small integer as it is.
    if (typeof value === 'number' && Number.isInteger(value) && Math.abs(value) < 2 ** 23) return this.number(value);
    const [below, above] = this.#neighbours(value);
    return below === above ? this.number(below) : undefined;
  }

  override exactLiteral(exact: unknown): Sql {
    return (NOT_FINITE.test(String(exact)) && this.notFinite(String(exact))) || this.number(exact as Scalar);
  }

  override isExact(value: string | number | boolean): boolean {
    const text = String(value);
    if (NOT_FINITE.test(text)) return this.notFinite(text) !== undefined;
    return isStoredDecimal(text);
  }

  override bucketNumber(stored: Sql, width: string): Sql | undefined {
    const value = this.comparable(stored);
    // The app's SQL may give a double for a decimal.
    const isInexact = this.form.isComputed && this.form.type === 'decimal';
    const number = this.writer.stepsBelow(isInexact ? this.writer.rounded(value, 20) : value, trusted(width));
    const odd = ['NaN', 'Infinity', '-Infinity'].flatMap((name) => this.notFinite(name) ?? []);
    return odd.length > 0 ? sql`case when ${this.writer.among(value, odd)} then ${value} else ${number} end` : number;
  }

  override asCellType(value: Scalar): Scalar {
    const cell = this.form.interpretation ? undefined : this.form.column?.numbersAs;
    if (cell === 'string') return String(value);
    return cell === 'number' ? Number(value) : value;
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
  /** Integers are added up faster than doubles. */
  protected override mean(value: Sql, fold: Fold): Figure {
    const figure = super.mean(value, this.form.type === 'integer' ? atOnce : fold);
    return this.form.type === 'integer' && fold !== atOnce ? { ...figure, sql: this.average(value, fold) } : figure;
  }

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
  protected override average(value: Sql, fold: Fold = atOnce): Sql {
    const [sum, count] = [fold(sql`sum(${value})`), fold(sql`count(${value})`)];
    return this.writer.asDouble(sql`${sum} * 1.00000000000000000000 / nullif(${count}, 0)`);
  }

  protected override mean(value: Sql, fold: Fold): Figure {
    return { ...super.mean(value, atOnce), sql: this.average(value, fold) };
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
  override bucketNumber(stored: Sql, width: string): Sql {
    const [value, most] = [this.asCell(this.comparable(stored)), doubleBuckets(width)];
    const { digits, exponent } = widthParts(width);
    const double = (number: Numeric): Sql => this.writer.asDouble(trusted(Number(number).toExponential()));
    const power = double(`1e${Math.abs(exponent)}`);
    const start = (number: Sql): Sql => sql`(${number}) * ${double(digits)} ${exponent < 0 ? sql`/` : sql`*`} ${power}`;
    // The quotient may be off by one beside a bucket's start, which is the double nearest to its decimal.
    const near = sql`floor(${value} / ${double(width)})`;
    const number = sql`${near} + case when ${value} < ${start(near)} then -1 when ${value} >= ${start(sql`${near} + 1`)} then 1 else 0 end`;
    const notANumber = this.notFinite('NaN');
    const cases = [
      ...(notANumber ? [sql`${value} = ${notANumber} then ${notANumber}`] : []),
      sql`${value} >= ${double(timesDecimal(width, most))} then ${double(most)}`,
      sql`${value} < ${double(timesDecimal(width, -most))} then ${double(-most - 1n)}`,
      // PostgreSQL fails on a quotient that is too small for a double.
      sql`abs(${value}) < ${double(width)} then case when ${value} < 0 then -1 else 0 end`,
    ];
    return sql`case when ${joinSql(cases, sql` when `)} else ${number} end`;
  }

  /** The double that is nearest to the cell. */
  protected asCell(value: Sql): Sql {
    return value;
  }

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

  protected override mean(value: Sql, fold: Fold): Figure {
    return super.mean(this.asCell(value), fold);
  }

  protected override sum(value: Sql, fold: Fold): Figure {
    return { ...super.sum(value, fold), decode: (selected) => Number(selected ?? 0) };
  }

  protected abstract override asCell(value: Sql): Sql;
}

function shortestSingle(value: number): number {
  for (let digits = 1; digits <= 9 && Math.fround(value) === value; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}
