import type { Scalar } from '../../protocol/input.ts';
import type { Bound } from '../../query/condition.ts';
import type { Numeric } from '../../query/decimal.ts';
import { formatDecimal } from '../../query/decimal.ts';
import type { Aggregate } from '../../query/field.ts';
import type { Scaling } from '../../query/interpretation.ts';
import { scalingOf } from '../../query/interpretation.ts';
import { anyTest, type Sql, sql, trusted } from '../fragment.ts';
import type { Codec, Figure, Range, Side, StoredForm, ValueWriter } from './codec.ts';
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

  override summary(aggregate: Aggregate, stored: Sql): Figure {
    const figure = this.inner.summary(aggregate, stored);
    if (aggregate === 'count') return figure;
    const minorUnits = aggregate === 'avg' ? this.form.interpretation?.minorUnits : undefined;
    return {
      sql: figure.sql,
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
