import type { Scalar } from '../../../protocol/input.ts';
import { shortestDecimal } from '../../../query/decimal.ts';
import type { FieldType } from '../../../query/field.ts';
import { isNumeric } from '../../../query/field.ts';
import { BooleanCodec, booleanOfText, NumberAsBooleanCodec } from '../../codecs/boolean-codec.ts';
import type { CodecClass, Reading, StoredForm, ValueWriter } from '../../codecs/codec.ts';
import type { CodecKit } from '../../codecs/make-codec.ts';
import type { Neighbours } from '../../codecs/number-codecs.ts';
import { DecimalCodec, DoubleCodec, IntegerCodec, NOT_FINITE, SingleCodec } from '../../codecs/number-codecs.ts';
import { BytesCodec, OpaqueCodec } from '../../codecs/other-codecs.ts';
import { PrintedCodec, TextCodec, UuidCodec } from '../../codecs/text-codecs.ts';
import { textForms } from '../../codecs/text-forms.ts';
import { TimeCodec } from '../../codecs/time-codecs.ts';
import { direction, type Sql, sql } from '../../fragment.ts';
import type { Family, StoredType } from '../../model/stored-type.ts';
import { isNumberFamily } from '../../model/stored-type.ts';
import { IntervalCodec, ODD_DAYS, PostgresqlDayCodec, PostgresqlInstantCodec } from './time-codecs.ts';

class PostgresqlTextCodec extends TextCodec {
  override identity(stored: Sql): Sql {
    const { name, isNondeterministic } = this.form.stored;
    return isNondeterministic || name.endsWith('citext') ? this.text(stored) : this.comparable(stored);
  }

  override text(stored: Sql): Sql {
    const text = this.writer.asText(this.comparable(stored));
    return this.form.stored.isNondeterministic ? sql`(${text} collate "default")` : text;
  }
}

/** An enum sorts by position, but its values sort as text everywhere else. */
class EnumCodec extends TextCodec {
  override comparable(stored: Sql): Sql {
    return sql`${stored}::text`;
  }
}

/** Not every type that has an order has `min` and `max`. */
function firstOf(aggregate: 'min' | 'max', value: Sql): Sql {
  return sql`(array_agg(${value} order by ${value} ${direction(aggregate === 'max')} nulls last))[1]`;
}

class PostgresqlPrintedCodec extends PrintedCodec {
  /** Unlike a cast, `concat` gives the text that the driver would. */
  override text(stored: Sql): Sql {
    return sql`case when ${stored} is not null then concat(${stored}) end`;
  }

  protected override extreme(aggregate: 'min' | 'max', value: Sql): Sql {
    return this.form.stored.family === 'ordered' ? firstOf(aggregate, value) : super.extreme(aggregate, value);
  }
}

class PostgresqlUuidCodec extends UuidCodec {
  protected override extreme(aggregate: 'min' | 'max', value: Sql): Sql {
    return sql`${super.extreme(aggregate, sql`${value}::text collate "C"`)}::uuid`;
  }
}

class PostgresqlBooleanCodec extends BooleanCodec {
  protected override extreme(aggregate: 'min' | 'max', value: Sql): Sql {
    return aggregate === 'min' ? sql`bool_and(${value})` : sql`bool_or(${value})`;
  }
}

class JsonbCodec extends OpaqueCodec {
  override ordered(stored: Sql): Sql {
    return stored;
  }

  override exact(stored: Sql): Sql {
    return this.comparable(stored);
  }
}

/** It compares any number of digits exactly. */
class NumericCodec extends DecimalCodec {
  protected override neighbours(value: Scalar): Neighbours {
    const exact = shortestDecimal(value as number);
    return [exact, exact];
  }

  protected override notFinite(name: string): Sql {
    return sql`${this.writer.literal(name)}::numeric`;
  }
}

/** A cursor is JSON, which has no NaN or Infinity. */
class PostgresqlDoubleCodec extends DoubleCodec {
  override exact(stored: Sql): Sql {
    return this.writer.asText(this.writer.asDouble(this.ordered(stored)));
  }

  protected override notFinite(name: string): Sql {
    return this.writer.asDouble(this.writer.literal(name));
  }
}

class RealCodec extends SingleCodec {
  override exact(stored: Sql): Sql {
    return this.writer.asText(super.exact(stored));
  }

  protected override notFinite(name: string): Sql {
    return this.writer.asDouble(this.writer.literal(name));
  }

  protected asCell(value: Sql): Sql {
    return this.writer.asDouble(this.writer.asText(value));
  }
}

const textCodecs: Partial<Record<Family, CodecClass>> = {
  text: PostgresqlTextCodec,
  enum: EnumCodec,
  uuid: PostgresqlUuidCodec,
  bytes: BytesCodec,
  json: OpaqueCodec,
  opaque: OpaqueCodec,
};

function classOf({ type, stored: { family, name } }: StoredForm): CodecClass {
  if (type === 'integer' || type === 'bigint') return IntegerCodec;
  if (type === 'decimal') return NumericCodec;
  if (type === 'float') return /^(real|float4)$/.test(name) ? RealCodec : PostgresqlDoubleCodec;
  if (type === 'boolean') return isNumberFamily(family) ? NumberAsBooleanCodec : PostgresqlBooleanCodec;
  if (type === 'date') return PostgresqlDayCodec;
  if (type === 'dateTime') return PostgresqlInstantCodec;
  if (type === 'time') return TimeCodec;
  if (type === 'duration') return IntervalCodec;
  if (type === 'other' && family !== 'bytes') return name === 'jsonb' ? JsonbCodec : OpaqueCodec;
  return textCodecs[family] ?? PostgresqlPrintedCodec;
}

/** A cast fails on text that it cannot read, so the text is tried on a pattern first. */
function whenSpelt(form: keyof typeof textForms, cast: (text: Sql) => Sql): Reading {
  return (stored) => {
    const text = sql`((${stored})::text collate "C")`;
    return sql`case when ${text} ~ ${textForms[form]} then ${cast(text)} end`;
  };
}

function readingOf({ type, scale, isComputed, stored: { family, name } }: StoredForm): Reading | undefined {
  // The app's SQL may give another type of number than it says, whose cell would then not equal it.
  if (isComputed && (type === 'float' || type === 'decimal') && family === type)
    return (value) => sql`${value}::${type === 'float' ? sql`float8` : sql`numeric`}`;
  if (isNumeric(type)) {
    if (family === 'float' && type === 'decimal')
      return (stored) => (scale === undefined ? sql`${stored}::numeric` : sql`round(${stored}::numeric, ${scale})`);
    if (name === 'money') return (stored) => sql`${stored}::numeric`;
    return isNumberFamily(family) ? undefined : whenSpelt('number', (text) => sql`${text}::numeric`);
  }
  if (type === 'boolean' && family !== 'boolean' && !isNumberFamily(family))
    return (stored) => booleanOfText(sql`lower(${stored}::text)`);
  if (type === 'date' && family !== 'date')
    return family === 'dateTime'
      ? (stored) => sql`${stored}::date`
      : whenSpelt('instant', (text) => sql`left(${text}, 10)::date`);
  if (type === 'dateTime' && family !== 'dateTime' && family !== 'date')
    return whenSpelt(
      'instant',
      (text) => sql`(${text} || case when ${text} ~ ${textForms.zoned} then '' else ' +00' end)::timestamptz`,
    );
  if (type !== 'time') return undefined;
  if (family !== 'time') return whenSpelt('time', (text) => sql`${text}::time`);
  return /^timetz|with time zone/.test(name) ? (stored) => sql`${stored}::time` : undefined;
}

export function postgresqlCodecs(writer: ValueWriter): CodecKit {
  return {
    writer,
    plain: (form) => new (classOf(form))({ ...form, read: form.read ?? readingOf(form) }, writer),
    hasIntervals: true,
    seconds: (stored) => sql`extract(epoch from ${stored}::time)`,
  };
}

/** Also a fraction that is longer than a request may give. */
const ODD_NUMERICS = /^(NaN|-?Infinity|-?\d{1,65}\.\d{39,1000})$/;

export function postgresqlOddValues(type: FieldType, { family }: StoredType): RegExp | undefined {
  if (type === 'date') return ODD_DAYS;
  if (type === 'dateTime') return isNumberFamily(family) ? undefined : /./;
  if (type === 'decimal' && family === 'decimal') return ODD_NUMERICS;
  return (type === 'float' || type === 'decimal') && (family === 'float' || family === 'decimal')
    ? NOT_FINITE
    : undefined;
}
