import type { Scalar } from '../../protocol/input.ts';
import type { TimeUnit } from '../../query/clock-values.ts';
import { MICROSECONDS } from '../../query/clock-values.ts';
import type { Bound } from '../../query/condition.ts';
import type { Numeric } from '../../query/decimal.ts';
import { formatDecimal } from '../../query/decimal.ts';
import type { Aggregate } from '../../query/field.ts';
import type { Scaling } from '../../query/interpretation.ts';
import { scalingOf } from '../../query/interpretation.ts';
import { anyTest, type Sql, sql, trusted } from '../fragment.ts';
import type { Codec, Figure, Fold, Range, Side, StoredForm, ValueWriter } from './codec.ts';
import { onlyAt } from './codec.ts';
import { OuterCodec } from './outer-codec.ts';
/** Numbers that count a unit: minor units of money, or the units of an instant or a duration. */
export class ScaledCodec extends OuterCodec {
  protected readonly scaling: Scaling;

  constructor(form: StoredForm, writer: ValueWriter, inner: Codec) {
    super(form, writer, inner);
    this.scaling = scalingOf(form) as Scaling;
  }

  override literal(value: Scalar): Sql | undefined {
    return this.inner.literal(this.scaling.encode(value));
  }

  override among(stored: Sql, values: readonly Scalar[]): Sql {
    const { span, encode } = this.scaling;
    if (!span) return this.inner.among(stored, values.map(encode));
    return anyTest(values.map((value) => this.within(stored, onlyAt(value))));
  }

  override within(stored: Sql, { from, to }: Range): Sql {
    const { span, encode } = this.scaling;
    const edge = (side: Side, { value, included }: Bound): Bound =>
      span
        ? { value: span(value)[(side === 'lower') === included ? 0 : 1], included: side === 'lower' }
        : { value: encode(value), included };
    return this.inner.within(stored, { from: from && edge('lower', from), to: to && edge('upper', to) });
  }

  /** Doubles that differ beyond the microsecond are one duration. */
  override identity(stored: Sql): Sql {
    const {
      type,
      interpretation,
      stored: { family },
    } = this.form;
    if (type !== 'duration' || family !== 'float') return super.identity(stored);
    return sql`floor(${this.comparable(stored)} * ${trusted(String(MICROSECONDS[interpretation?.unit as TimeUnit]))} + 0.5)`;
  }

  override bucketNumber(stored: Sql, width: string): Sql | undefined {
    // A double's buckets end where those of the decimal that it is read as go on.
    return this.form.stored.family === 'float'
      ? undefined
      : this.inner.bucketNumber(stored, this.scaling.encode(width));
  }

  override dayNumber(stored: Sql, offset: Sql): Sql | undefined {
    const { span, encode } = this.scaling;
    if (!span) return undefined;
    const number = (value: Numeric): Sql => this.writer.asDouble(trusted(Number(value).toExponential()));
    const since = sql`(${this.writer.asDouble(this.comparable(stored))} - ${number(span(new Date(0))[0])})`;
    const perDay = Number(encode(new Date(86_400_000))) - Number(encode(new Date(0)));
    const seconds =
      perDay > 86_400
        ? sql`floor(${since} / ${number(perDay / 86_400)})`
        : sql`floor(${since} * ${number(86_400 / perDay)})`;
    return this.dayOfSeconds(seconds, offset);
  }

  /** Only minor units have a text. */
  override text(stored: Sql): Sql {
    const { writer, form } = this;
    const unit = trusted(formatDecimal(1n, form.interpretation?.minorUnits ?? 0));
    return writer.decimalText(sql`${this.comparable(stored)} * ${unit}`, form.scale ?? 0);
  }

  override aggregated(aggregate: Aggregate, stored: Sql): Sql {
    const value = this.inner.aggregated(aggregate, stored);
    const minorUnits = aggregate === 'avg' ? this.form.interpretation?.minorUnits : undefined;
    return minorUnits === undefined ? value : sql`${value} / 1e${minorUnits}`;
  }

  override summary(aggregate: Aggregate, stored: Sql, fold?: Fold): Figure {
    const figure = this.inner.summary(aggregate, stored, fold);
    if (aggregate === 'count') return figure;
    const minorUnits = aggregate === 'avg' ? this.form.interpretation?.minorUnits : undefined;
    return {
      ...figure,
      decode: (selected) => {
        const number = figure.decode(selected);
        if (number === null) return null;
        return minorUnits === undefined ? this.#scaled(number) : Number(number) / 10 ** minorUnits;
      },
    };
  }

  protected override decodeStored(selected: unknown): unknown {
    return this.#scaled(this.inner.decode(selected));
  }

  #scaled(number: unknown): Scalar {
    const value = Number.isFinite(Number(number)) ? this.scaling.decode(number as Numeric) : undefined;
    if (value !== undefined && !(value instanceof Date && Number.isNaN(value.getTime()))) return value;
    throw this.unreadable(`a number that is no ${this.form.type}`, 'Check the unit that storedAs() names.');
  }
}
