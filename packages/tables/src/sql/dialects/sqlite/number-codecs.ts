import type { Scalar } from '../../../protocol/input.ts';
import { widthParts } from '../../../query/buckets/buckets.ts';
import type { Bound } from '../../../query/condition.ts';
import type { Numeric } from '../../../query/decimal.ts';
import {
  compareDecimals,
  formatDecimal,
  plainDecimal,
  roundedDecimal,
  scaledDecimal,
  shortestDecimal,
  sumDecimals,
} from '../../../query/decimal.ts';
import type { Aggregate } from '../../../query/field.ts';
import type { Figure, Fold, Side } from '../../codecs/codec.ts';
import { atOnce, boundOperator } from '../../codecs/codec.ts';
import type { Neighbours } from '../../codecs/number-codecs.ts';
import { DecimalCodec, DOUBLE_DIGITS, DoubleCodec, IntegerCodec } from '../../codecs/number-codecs.ts';
import { noRow, quotedValue, type Sql, sql, trusted } from '../../fragment.ts';
import { decimalCell, decimalDigits } from './functions.ts';

const HALF = 4294967296;

/** SQLite adds decimals as doubles and fails past 64 bits, so whole units are summed in two halves. */
function halvesSum(units: Sql, fold: Fold): Pick<Figure, 'sql' | 'order'> {
  const [high, low] = [sql`/`, sql`%`].map(
    (operator) => sql`coalesce(${fold(sql`sum(${units} ${operator} ${HALF})`)}, 0)`,
  ) as [Sql, Sql];
  // With the carry, and a rest that is never negative.
  const carry = sql`(${low} >> 32)`;
  return { sql: sql`${high} || ' ' || ${low}`, order: [sql`${high} + ${carry}`, sql`(${low} & ${HALF - 1})`] };
}

function unitsOf(halves: readonly string[]): bigint {
  const [high = 0n, low = 0n] = halves.slice(0, 2).map(BigInt);
  return high * BigInt(HALF) + low;
}

export class SqliteIntegerCodec extends IntegerCodec {
  protected override neighbours(value: Scalar): Neighbours {
    // SQLite reads an integer just below its least as a double, which is equal to the least.
    if (compareDecimals(value as number, -(2n ** 63n)) < 0) return super.neighbours(Math.min(Number(value), -1e19));
    // Nothing keeps a fraction out of the column.
    const exact = shortestDecimal(value as number);
    return exact.length <= DOUBLE_DIGITS ? [exact, exact] : super.neighbours(value);
  }
}

/** The driver rounds a large integer, so it is selected as text. */
export class BigintCodec extends SqliteIntegerCodec {
  override exact(stored: Sql): Sql {
    return this.select(stored);
  }

  override select(stored: Sql): Sql {
    return this.writer.asText(this.comparable(stored));
  }

  protected override sum(value: Sql, fold: Fold): Figure {
    return { ...halvesSum(value, fold), decode: (halves) => this.decode(String(unitsOf(String(halves).split(' ')))) };
  }
}

export class SqliteDoubleCodec extends DoubleCodec {
  /** A cursor is JSON, which has no Infinity. */
  override exact(stored: Sql): Sql {
    const value = this.comparable(stored);
    return sql`case ${value} when 9e999 then 'Infinity' when -9e999 then '-Infinity' else ${value} end`;
  }

  protected override notFinite(name: string): Sql | undefined {
    return name === 'NaN' ? undefined : quotedValue(name.replace('Infinity', '9e999'));
  }
}

/** A decimal is stored as a double. Its cell has the digits that a double keeps, and stands for all that round to it. */
export class SqliteDecimalCodec extends DecimalCodec {
  override get matchesLiterals(): boolean {
    return false;
  }

  /** The driver would round a large integer. */
  override select(stored: Sql): Sql {
    const value = this.comparable(stored);
    return sql`iif(typeof(${value}) = 'integer', cast(${value} as text), ${value})`;
  }

  override exact(stored: Sql): Sql {
    return this.select(stored);
  }

  override identity(stored: Sql): Sql {
    return this.text(stored);
  }

  override text(stored: Sql): Sql {
    return sql`rowcall_decimal(${this.select(stored)}, ${this.#scale})`;
  }

  override among(stored: Sql, values: readonly Scalar[]): Sql {
    const held = values
      .filter((value) => this.literal(value))
      .sort((a, b) => compareDecimals(a as Numeric, b as Numeric));
    const [least, greatest] = [held[0], held.at(-1)];
    if (least === undefined || greatest === undefined) return noRow;
    const range = this.within(stored, {
      from: { value: least, included: true },
      to: { value: greatest, included: true },
    });
    if (held.length === 1) return range;
    const cells = held.map((value) =>
      this.writer.literal(plainDecimal(shortestDecimal(value as Numeric), this.#scale)),
    );
    return sql`(${range} and ${this.writer.among(this.text(stored), cells)})`;
  }

  /** Only a value within a double's noise of a bucket's start needs its cell worked out. */
  override bucketNumber(stored: Sql, width: string): Sql {
    const [value, { digits, exponent }] = [this.comparable(stored), widthParts(width)];
    const [steps, power] = [
      sql`(${value} / ${trusted(Number(width).toExponential())})`,
      trusted(`1e${Math.abs(exponent)}`),
    ];
    const start = sql`round(${steps}) * ${trusted(String(digits))} ${exponent < 0 ? sql`/` : sql`*`} ${power}`;
    const exact = sql`cast(rowcall_steps(${this.text(stored)}, '${trusted(width)}') as numeric)`;
    return sql`case when abs(${steps} - round(${steps})) > abs(${steps}) * 1e-13 then cast(floor(${steps}) as integer) when ${value} = ${start} and abs(${steps}) < 1e9 then cast(round(${steps}) as integer) else ${exact} end`;
  }

  override aggregated(aggregate: Aggregate, stored: Sql): Sql {
    const value = super.aggregated(aggregate, stored);
    // The sum of doubles drifts off the value that a filter or a sort would compare it with.
    return aggregate === 'sum'
      ? sql`cast(rowcall_decimal(round(${value}, ${Math.max(this.#scale, 10)}), ${this.#scale}) as numeric)`
      : value;
  }

  protected override average(value: Sql, fold: Fold = atOnce): Sql {
    return sql`rowcall_mean(${fold(sql`sum(${value})`)}, ${fold(sql`count(${value})`)})`;
  }

  protected override fractionDigits(value: string): number {
    return decimalDigits(Number(value), this.#scale);
  }

  protected override bounded(stored: Sql, side: Side, { value, included }: Bound): Sql {
    const [below, above] = this.neighbours(value);
    const cell = String(side === 'lower' ? above : below);
    if (Number(cell) === 0 || Math.abs(Number(cell)) >= 10 ** DOUBLE_DIGITS)
      return super.bounded(stored, side, { value, included });
    const isWithin = included || below !== above;
    const half = formatDecimal((side === 'lower') === isWithin ? -5n : 5n, this.fractionDigits(cell) + 1);
    return sql`${this.comparable(stored)} ${boundOperator(side, isWithin)} ${this.number(sumDecimals([cell, half]))}`;
  }

  protected override decodeNumber(selected: Numeric): Numeric {
    if (typeof selected === 'string') return plainDecimal(selected, this.#scale);
    if (Number.isFinite(selected)) return decimalCell(selected as number, this.#scale);
    throw this.unreadable('an infinite number', 'Correct it, or declare its property as a double.');
  }

  /** Whole units of the scale add up exactly. What a cell has beyond them is added as doubles, and rounded. */
  protected override sum(value: Sql, fold: Fold): Figure {
    const scaled = sql`${value} * ${trusted(`1${'0'.repeat(this.#scale)}`)}`;
    const units = sql`cast(iif(typeof(${scaled}) = 'integer', ${scaled}, round(${scaled})) as integer)`;
    const rest = sql`${scaled} - ${units}`;
    const hasRest = sql`filter (where abs(${rest}) > abs(${scaled}) * 2e-15)`;
    const halves = halvesSum(units, fold);
    const [rests, sizes] = [fold(sql`total(${rest}) ${hasRest}`), fold(sql`total(abs(${scaled})) ${hasRest}`)];
    const [high, low] = halves.order as [Sql, Sql];
    return {
      sql: sql`${halves.sql} || ' ' || printf('%!.17e %e', ${rests}, ${sizes})`,
      order: [sql`round((${high}) * ${HALF}.0 + ${low} + ${rests}, 9)`, high, low],
      decode: (selected) => {
        const parts = String(selected).split(' ');
        const rest = roundedDecimal(Number(parts[2]), decimalDigits(Number(parts[3]), 0));
        return this.decode(scaledDecimal(sumDecimals([unitsOf(parts), rest]), 1n, 10n ** BigInt(this.#scale)));
      },
    };
  }

  get #scale(): number {
    return this.form.scale ?? 0;
  }
}
