import type { Scalar } from '../../protocol/index.ts';
import type { Bound } from '../../query/condition.ts';
import { decimalsAround, isDecimal, plainDecimal, shortestDecimal } from '../../query/decimal.ts';
import type { Sql } from '../fragment.ts';
import { quotedValue, sql } from '../fragment.ts';
import { boundOperator, Codec } from './codec.ts';

/** The decimal digits that a double keeps. */
const DOUBLE_DIGITS = 15;

/** The nearest numbers below and above that the database compares exactly. They are equal if the value is one. */
export type Neighbours = readonly [below: Scalar, above: Scalar];

/** SQLite and MariaDB round a number with too many digits, and would then find it equal to a stored one. */
abstract class NumberCodec extends Codec {
  override literal(value: Scalar): Sql | undefined {
    const [below, above] = this.#neighbours(value);
    return below === above ? this.number(below) : undefined;
  }

  override within(stored: Sql, side: 'lower' | 'upper', { value, included }: Bound): Sql {
    const [below, above] = this.#neighbours(value);
    const operator = boundOperator(side, included || below !== above);
    return sql`${this.comparable(stored)} ${operator} ${this.number(side === 'lower' ? above : below)}`;
  }

  override exactLiteral(exact: unknown): Sql {
    return quotedValue(plainDecimal(exact as number));
  }

  override isExact(value: string | number | boolean): boolean {
    return isDecimal(String(value));
  }

  protected override decodeStored(selected: unknown): unknown {
    return Number(selected);
  }

  protected number(value: Scalar): Sql {
    return quotedValue(/^-?\d+(\.\d+)?$/.test(String(value)) ? String(value) : plainDecimal(value as number));
  }

  protected abstract neighbours(value: Scalar): Neighbours;

  #neighbours(value: Scalar): Neighbours {
    return this.form.isAppSql ? [value, value] : this.neighbours(value);
  }
}

export class IntegerCodec extends NumberCodec {
  protected neighbours(value: Scalar): Neighbours {
    return decimalsAround(value as number, 0);
  }

  protected override decodeStored(selected: unknown): unknown {
    return this.form.type === 'bigint' ? BigInt(selected as string) : Number(selected);
  }
}

export class DecimalCodec extends NumberCodec {
  protected neighbours(value: Scalar): Neighbours {
    const exact = shortestDecimal(value as number);
    const [whole = '', fraction = ''] = exact.split('.');
    const digits = Math.max(this.form.scale ?? 0, DOUBLE_DIGITS - whole.length);
    return fraction.length <= digits ? [exact, exact] : decimalsAround(value as number, digits);
  }

  protected override decodeStored(selected: unknown): unknown {
    const { scale } = this.form;
    if (typeof selected !== 'number') return selected;
    return plainDecimal(scale === undefined ? selected : selected.toFixed(scale), scale);
  }

  /** Where decimals are stored as doubles, their sum drifts off the value that a filter would compare it with. */
  protected override storedSum(value: Sql): Sql {
    const { scale } = this.form;
    return scale === undefined ? sql`sum(${value})` : sql`round(sum(${value}), ${scale})`;
  }
}

export class DoubleCodec extends NumberCodec {
  protected neighbours(value: Scalar): Neighbours {
    return [value, value];
  }

  override exactLiteral(exact: unknown): Sql {
    return quotedValue(Number(exact).toExponential());
  }

  protected override number(value: Scalar): Sql {
    return this.exactLiteral(value);
  }
}

/** For a database that also has floats of 32 bits, which it prints with fewer digits than they have. */
export class FloatCodec extends DoubleCodec {
  override exact(stored: Sql): Sql {
    return this.writer.asDouble(stored);
  }

  protected override number(value: Scalar): Sql {
    const isSingle = /^(real|float4?)$/.test(this.form.column?.declaredType ?? '');
    const rounded = isSingle ? Math.fround(Number(value)) : Number(value);
    return super.number(Number.isFinite(rounded) ? rounded : value);
  }
}
