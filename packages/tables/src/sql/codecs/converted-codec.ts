import { badRequest, quoted } from '../../errors/bad-request.ts';
import type { Scalar } from '../../protocol/input.ts';
import type { Bound } from '../../query/condition.ts';
import type { Numeric } from '../../query/decimal.ts';
import { compareDecimals, isDecimal, roundedDecimal } from '../../query/decimal.ts';
import type { Aggregate, FieldType } from '../../query/field.ts';
import { isNumeric } from '../../query/field.ts';
import { noRow, type Sql, sql, trusted } from '../fragment.ts';
import type { Conversion } from '../model/column.ts';
import { isNumberFamily } from '../model/stored-type.ts';
import type { Codec, Figure, Fold, Range, Side, StoredForm, ValueWriter } from './codec.ts';
import { atOnce } from './codec.ts';
import { OuterCodec } from './outer-codec.ts';
import { isUuid } from './text-codecs.ts';
/** The values of a custom type, as far as its `Behaviour` lets the stored values stand in for them. */
export class ConvertedCodec extends OuterCodec {
  readonly #conversion: Conversion;

  constructor(form: StoredForm, writer: ValueWriter, inner: Codec, conversion: Conversion) {
    super(form, writer, inner);
    this.#conversion = conversion;
  }

  /** The type gets what the driver would give it. */
  override select(stored: Sql): Sql {
    const { decodeSql, isReadInSql, selectSql } = this.#conversion;
    if (selectSql) return selectSql(stored);
    if (isReadInSql || this.form.stored.family === 'bigint') return this.inner.select(stored);
    return decodeSql?.(stored) ?? stored;
  }

  override literal(value: Scalar): Sql | undefined {
    const { encodeSql, behaviour } = this.#conversion;
    if (behaviour.isSame && !encodeSql) return this.inner.literal(value);
    const [stored] = this.#storedValues([value]);
    if (stored === undefined) return undefined;
    return encodeSql ? encodeSql(this.writer.literal(stored)) : this.inner.literal(stored);
  }

  override among(stored: Sql, values: readonly Scalar[]): Sql {
    const { encodeSql, behaviour } = this.#conversion;
    const { otherwise } = behaviour;
    // Many stored values may give one of true and false.
    if (otherwise !== undefined && values.includes(otherwise) && !this.form.comparesStored) {
      const others = values.includes(!otherwise) ? noRow : this.among(stored, [!otherwise]);
      return sql`(${this.isNotNull(stored)} and not (${others}))`;
    }
    if (!encodeSql) return this.inner.among(stored, this.#isAsStored ? values : this.#storedValues(values));
    const literals = this.literals(values);
    return literals.length > 0 ? this.writer.among(stored, literals) : noRow;
  }

  override within(stored: Sql, { from, to }: Range): Sql {
    if (this.#conversion.behaviour.isSame) return this.inner.within(stored, { from, to });
    return this.inner.within(stored, { from: from && this.#bound('lower', from), to: to && this.#bound('upper', to) });
  }

  override text(stored: Sql): Sql | undefined {
    const { behaviour, decodeSql, isReadInSql } = this.#conversion;
    const { isSame, margins: [before = 0, after = 0] = [] } = behaviour;
    if (!isSame && !behaviour.margins) return undefined;
    const text = decodeSql && !isReadInSql ? this.writer.asText(decodeSql(stored)) : this.inner.text(stored);
    if (!text || before + after === 0) return text;
    const rest = sql`substr(${text}, ${before + 1})`;
    return after === 0 ? rest : sql`substr(${rest}, 1, abs(${this.writer.characters(rest)} - ${after}))`;
  }

  override aggregated(aggregate: Aggregate, stored: Sql): Sql {
    const value = this.inner.aggregated(aggregate, stored);
    const { slope = 1 } = this.#conversion.behaviour.line ?? {};
    return aggregate === 'avg' && slope !== 1 ? sql`${value} / ${trusted((1 / slope).toExponential(14))}` : value;
  }

  override bucketNumber(stored: Sql, width: string): Sql | undefined {
    const { isSame, line } = this.#conversion.behaviour;
    if (this.form.stored.family === 'float' || this.form.type === 'float') {
      if (isSame && this.form.stored.family === this.form.type) return this.inner.bucketNumber(stored, width);
    } else if (isSame) return this.inner.bucketNumber(stored, width);
    // Such as cents: a whole number of stored units to each width.
    const units = line?.start === 0 && line.slope > 0 ? Number((Number(width) / line.slope).toPrecision(12)) : 0;
    const isWhole = /^(integer|bigint)$/.test(this.form.stored.family) && Number.isSafeInteger(units) && units > 0;
    return isWhole ? this.inner.bucketNumber(stored, String(units)) : undefined;
  }

  override dayNumber(stored: Sql, offset: Sql): Sql | undefined {
    return this.#conversion.behaviour.isSame ? this.inner.dayNumber(stored, offset) : undefined;
  }

  override summary(aggregate: Aggregate, stored: Sql, fold: Fold = atOnce): Figure {
    if (aggregate === 'min' || aggregate === 'max') {
      const extreme = this.inner.summary(aggregate, stored, fold).order?.[0] as Sql;
      return { sql: this.#selectAggregate(extreme), order: [extreme], decode: (value) => this.decode(value) };
    }
    const figure = this.inner.summary(aggregate, stored, fold);
    const { slope = 1 } = this.#conversion.behaviour.line ?? {};
    const decode = (selected: unknown): unknown => {
      const number = figure.decode(selected);
      if (aggregate === 'sum') return this.decode(typeof number === 'bigint' ? String(number) : number);
      return aggregate === 'count' || number === null ? number : Number(number) / Number((1 / slope).toPrecision(15));
    };
    return { ...figure, decode };
  }

  protected override decodeStored(selected: unknown): unknown {
    return this.#conversion.decode ? this.#conversion.decode(selected) : this.inner.decode(selected);
  }

  /** A type for codes may pass on the texts that it does not know, and so seem to convert nothing. */
  get #isAsStored(): boolean {
    return Boolean(this.#conversion.behaviour.isSame) && this.form.type !== 'text';
  }

  #selectAggregate(value: Sql): Sql {
    const { isReadInSql, selectSql } = this.#conversion;
    return isReadInSql && !selectSql ? value : this.select(value);
  }

  /** Those that a row can hold. An operand of a filter may have another JavaScript type than the cells. */
  #storedValues(values: readonly Scalar[]): Scalar[] {
    return values.flatMap((value) => {
      const stored = this.#encoded(value);
      return stored === undefined || this.#distance(stored, value) ? [] : [stored];
    });
  }

  #encoded(value: Scalar): Scalar | undefined {
    const { type, stored } = this.form;
    const { encode = (same) => same } = this.#conversion;
    try {
      const operands: Partial<Record<FieldType, () => Scalar>> = {
        float: () => Number(value),
        bigint: () => BigInt(roundedDecimal(value as Numeric, 0)),
        decimal: () => String(value),
        uuid: () => (isUuid(String(value)) ? String(value).toLowerCase() : ''),
      };
      const operand = operands[type]?.() ?? value;
      const encoded = (operand === '' && type === 'uuid' ? undefined : encode(operand)) ?? undefined;
      if (encoded === undefined || !isNumberFamily(stored.family)) return encoded as Scalar | undefined;
      if (!isDecimal(String(encoded))) return undefined;
      // 19.99 × 100 is not quite 1999.
      const scale = stored.family === 'integer' || stored.family === 'bigint' ? 0 : stored.scale;
      return scale === undefined
        ? (encoded as Numeric)
        : Number.isSafeInteger(encoded)
          ? (encoded as number)
          : roundedDecimal(encoded as Numeric, scale);
    } catch {
      // No row holds a value that its type refuses.
      return undefined;
    }
  }

  /** How the cell of a stored value lies to a number or an instant. 0 for other types. */
  #distance(stored: Scalar, value: Scalar): number {
    const {
      type,
      stored: { family },
    } = this.form;
    if (!isNumeric(type) && type !== 'dateTime') return 0;
    const cell = this.decode(family === 'integer' ? Number(stored) : stored);
    if (type === 'dateTime') return Number(cell) - Number(value);
    return isDecimal(String(cell)) ? compareDecimals(String(cell), value as Numeric) : 1;
  }

  /** The type may round, so the bound is included if the cell of its stored value is within it. */
  #bound(side: Side, { value, included }: Bound): Bound {
    const stored = this.#encoded(value);
    if (stored === undefined)
      throw badRequest('filters', `"${this.form.label}" cannot be compared with ${quoted(value)}.`);
    const distance = this.#distance(stored, value);
    return { value: stored, included: distance === 0 ? included : distance > 0 === (side === 'lower') };
  }
}
