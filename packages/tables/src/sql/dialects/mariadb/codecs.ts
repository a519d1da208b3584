import type { Scalar } from '../../../protocol/input.ts';
import type { Numeric } from '../../../query/decimal.ts';
import { plainDecimal, shortestDecimal } from '../../../query/decimal.ts';
import type { FieldType } from '../../../query/field.ts';
import { isNumeric } from '../../../query/field.ts';
import type { Timestamp } from '../../../query/timestamps.ts';
import { ENDLESS, wallClock } from '../../../query/timestamps.ts';
import { BooleanCodec, booleanOfText, NumberAsBooleanCodec } from '../../codecs/boolean-codec.ts';
import type { CodecClass, Reading, StoredForm, ValueWriter } from '../../codecs/codec.ts';
import type { CodecKit } from '../../codecs/make-codec.ts';
import { DecimalCodec, DoubleCodec, IntegerCodec, SingleCodec } from '../../codecs/number-codecs.ts';
import { BytesCodec, OpaqueCodec } from '../../codecs/other-codecs.ts';
import { PrintedCodec, UncastTextCodec, UuidCodec } from '../../codecs/text-codecs.ts';
import { textForms } from '../../codecs/text-forms.ts';
import { DayCodec, InstantCodec, TimeCodec } from '../../codecs/time-codecs.ts';
import { type Sql, sql, trusted } from '../../fragment.ts';
import type { Family, StoredType } from '../../model/stored-type.ts';
import { isNumberFamily } from '../../model/stored-type.ts';
import type { SortLimits } from './long-order.ts';
import { longOrder, sortedPart } from './long-order.ts';
import { collated } from './text.ts';
export type MariadbWriter = ValueWriter & SortLimits;

class MariadbTextCodec extends UncastTextCodec {
  override get matchesLiterals(): boolean {
    return !this.#hasOldCharacterSet;
  }

  override ordered(stored: Sql): Sql {
    return longOrder(this.comparable(stored), this.form.stored.length, this.writer as MariadbWriter);
  }

  override among(stored: Sql, values: readonly Scalar[]): Sql {
    const literals = this.literals(values);
    if (!this.#hasOldCharacterSet || literals.length === 0) return super.among(stored, values);
    const loose = this.writer.among(
      stored,
      literals.map((literal) => this.#inCharacterSet(literal)),
    );
    const exact = this.writer.among(this.identity(stored), literals);
    return sql`(${loose} and ${exact})`;
  }

  override exactLiteral(exact: unknown): Sql {
    const literal = this.writer.literal(sortedPart(String(exact), this.writer as MariadbWriter));
    return this.#hasOldCharacterSet ? this.#inCharacterSet(literal) : literal;
  }

  get #hasOldCharacterSet(): boolean {
    return (this.form.stored.characterSet ?? 'utf8mb4') !== 'utf8mb4';
  }

  /** MariaDB refuses to compare a column with a letter that it cannot hold. This makes `?` of that letter. */
  #inCharacterSet(literal: Sql): Sql {
    const { characterSet = '', collation = '' } = this.form.stored;
    return sql`convert(${literal} using ${trusted(characterSet)}) collate ${trusted(collation)}`;
  }
}

/** An ENUM sorts by position but compares as text, which no cursor could follow. */
class EnumCodec extends MariadbTextCodec {
  override comparable(stored: Sql): Sql {
    return sql`concat(${stored})`;
  }

  /** The column itself is tested too, for its index. */
  override among(stored: Sql, values: readonly Scalar[]): Sql {
    const [test, { labels = [] }] = [super.among(stored, values), this.form.stored];
    const areLabels = values.length > 0 && !this.isDerived && values.every((value) => labels.includes(value as string));
    return areLabels ? sql`(${this.writer.among(stored, this.literals(values))} and ${test})` : test;
  }
}

class MariadbBytesCodec extends BytesCodec {
  override ordered(stored: Sql): Sql {
    return longOrder(stored, this.form.stored.length, this.writer as MariadbWriter);
  }
}

class MariadbOpaqueCodec extends OpaqueCodec {
  override comparable(stored: Sql): Sql {
    const isGeometry = this.form.stored.family === 'json' && this.form.stored.name !== 'json';
    return super.comparable(isGeometry && !this.form.isComparable ? sql`st_astext(${stored})` : stored);
  }

  override ordered(stored: Sql): Sql {
    return longOrder(this.comparable(stored), undefined, this.writer as MariadbWriter);
  }

  override exactLiteral(exact: unknown): Sql {
    return super.exactLiteral(sortedPart(String(exact), this.writer as MariadbWriter));
  }
}

class FloatCodec extends SingleCodec {
  /** MariaDB prints six digits, which may be too few. */
  protected asCell(value: Sql): Sql {
    const printed = this.writer.asDouble(sql`concat(${value})`);
    return sql`if(cast(${printed} as float) = ${value}, ${printed}, ${value})`;
  }
}

/** A number that was read from text has as many zeros as the cast allows for. */
class ReadDecimalCodec extends DecimalCodec {
  protected override fractionDigits(): number {
    return 30;
  }

  protected override decodeNumber(selected: Numeric): Numeric {
    return plainDecimal(shortestDecimal(selected), this.form.scale);
  }
}

const ZERO_DAYS = /^\d{4}-(00-[0-3]\d|[01]\d-00)$/;

/** In a WHERE, `is null` is also true for the zero date of a NOT NULL column. */
function isReallyNull(value: Sql): Sql {
  return sql`${value} <=> null`;
}

/** MariaDB counts days from the year 0. */
export const DAYS_TO_1970 = 719_528;

class MariadbDayCodec extends DayCodec {
  /** A date whose month or day is 0 compares as if it came just after the day before. */
  override dayNumber(stored: Sql): Sql {
    const day = this.comparable(stored);
    const next = sql`date '2000-01-01' + interval (year(${day}) - 2000) * 12 + greatest(month(${day}), 1) - 1 month`;
    return sql`(coalesce(to_days(${day}), to_days(${next}) - 1) - ${DAYS_TO_1970})`;
  }

  override isNull(stored: Sql): Sql {
    return isReallyNull(this.comparable(stored));
  }

  override isExact(value: string | number | boolean): boolean {
    return ZERO_DAYS.test(String(value)) || super.isExact(value);
  }
}

const [EARLIEST, LATEST] = [Date.parse('0001-01-01T00:00:00Z'), Date.parse('9999-12-31T23:59:59.999Z')];

/** The zero date comes before all others, like PostgreSQL's `-infinity`. */
class MariadbInstantCodec extends InstantCodec {
  override dayNumber(stored: Sql, offset: Sql): Sql | undefined {
    const ahead = this.aheadOfStored(offset);
    return ahead && sql`((to_seconds(${this.comparable(stored)}) + ${ahead}) div 86400 - ${DAYS_TO_1970})`;
  }

  override isNull(stored: Sql): Sql {
    return isReallyNull(this.comparable(stored));
  }

  override isExact(value: string | number | boolean): boolean {
    return this.endless(String(value)) !== undefined || super.isExact(value);
  }

  override exactLiteral(exact: unknown): Sql {
    return (String(exact).endsWith('Z') && this.literal(String(exact))) || super.exactLiteral(exact);
  }

  protected instant({ milliseconds, finer }: Timestamp): Sql {
    if (milliseconds < EARLIEST) return this.writer.literal('0000-00-00 00:00:00');
    const { text } = wallClock(Math.min(milliseconds, LATEST), this.zone);
    return this.writer.literal(/^\d{5}/.test(text) ? '9999-12-31 23:59:59.999999' : text + finer);
  }

  protected endless(selected: string): number | undefined {
    return /^0000-00-00( 00:00:00(\.0+)?)?$/.test(selected) ? -ENDLESS : undefined;
  }
}

const textCodecs: Partial<Record<Family, CodecClass>> = {
  text: MariadbTextCodec,
  enum: EnumCodec,
  uuid: UuidCodec,
  bytes: MariadbBytesCodec,
  json: MariadbOpaqueCodec,
  opaque: MariadbOpaqueCodec,
};

function classOf({ type, stored: { family, name } }: StoredForm): CodecClass {
  if (type === 'integer' || type === 'bigint') return IntegerCodec;
  if (type === 'decimal') return isNumberFamily(family) && family !== 'float' ? DecimalCodec : ReadDecimalCodec;
  if (type === 'float') return name.startsWith('float') ? FloatCodec : DoubleCodec;
  if (type === 'boolean') return isNumberFamily(family) ? NumberAsBooleanCodec : BooleanCodec;
  if (type === 'date') return MariadbDayCodec;
  if (type === 'dateTime') return MariadbInstantCodec;
  if (type === 'time') return TimeCodec;
  if (type === 'other' && family !== 'bytes') return MariadbOpaqueCodec;
  return textCodecs[family] ?? PrintedCodec;
}

/** A cast would make 0, or some part, of text that it cannot read. */
function whenSpelt(form: keyof typeof textForms, cast: (text: Sql) => Sql): Reading {
  return (stored) => sql`case when ${collated(stored, 'bin')} regexp ${textForms[form]} then ${cast(stored)} end`;
}

function inUtc(text: Sql): Sql {
  const clock = sql`cast(regexp_substr(${text}, '^.{10}(.[0-9:]+([.][0-9]{1,6})?)?') as datetime(6))`;
  // As a number such as -530, for five and a half hours.
  const digits = sql`cast(rpad(regexp_replace(regexp_substr(concat(substr(${text}, 11), '+0000'), '[+-][0-9:]+'), ':', space(0)), 5, '0') as signed)`;
  return sql`${clock} - interval (${digits} div 100 * 60 + ${digits} % 100) minute`;
}

function readingOf({ type, scale, isComputed, stored: { family, name } }: StoredForm): Reading | undefined {
  // A quotient has more digits than it shows, so its cell would not equal it.
  if (isComputed && type === 'float' && family === type) return (value) => sql`cast(${value} as double)`;
  // The driver gives bytes for a BIT, and a YEAR is equal to its last two digits.
  if (/^(bit|year)\b/.test(name) && (isNumeric(type) || type === 'boolean')) return (stored) => sql`(${stored} + 0)`;
  const asDecimal: Reading = (value) => sql`cast(${value} as decimal(65, ${scale ?? 30}))`;
  if (type === 'decimal' && family === 'float') return asDecimal;
  if (isNumeric(type) && !isNumberFamily(family)) return whenSpelt('number', asDecimal);
  if (type === 'boolean' && family !== 'boolean' && !isNumberFamily(family))
    return (stored) => booleanOfText(sql`lower(${stored})`);
  if (type === 'date' && family !== 'date')
    return family === 'dateTime'
      ? (stored) => sql`date(${stored})`
      : whenSpelt('instant', (text) => sql`date(left(${text}, 10))`);
  if (type === 'dateTime' && family !== 'dateTime' && family !== 'date') return whenSpelt('instant', inUtc);
  return type === 'time' && family !== 'time' ? whenSpelt('time', (text) => sql`cast(${text} as time(6))`) : undefined;
}

export function mariadbCodecs(writer: MariadbWriter): CodecKit {
  return {
    writer,
    plain: (form) => new (classOf(form))({ ...form, read: form.read ?? readingOf(form) }, writer),
    seconds: (stored) => sql`time_to_sec(${stored})`,
  };
}

export function mariadbOddValues(type: FieldType, { family }: StoredType): RegExp | undefined {
  if (family === 'time') return /^-?\d{2,3}:[0-5]\d:[0-5]\d(\.\d{1,6})?$/;
  if (type === 'date') return ZERO_DAYS;
  return type === 'dateTime' && !isNumberFamily(family) ? /./ : undefined;
}
