import type { FieldType } from '../../../query/field.ts';
import { BooleanCodec, booleanOfText } from '../../codecs/boolean-codec.ts';
import type { Codec, CodecClass, Reading, StoredForm, ValueWriter } from '../../codecs/codec.ts';
import type { CodecKit } from '../../codecs/make-codec.ts';
import { BytesCodec, OpaqueCodec } from '../../codecs/other-codecs.ts';
import { UncastTextCodec } from '../../codecs/text-codecs.ts';
import { TimeCodec } from '../../codecs/time-codecs.ts';
import { type Sql, sql } from '../../fragment.ts';
import { hasTextAffinity } from './catalogue.ts';
import type { ColumnContents } from './contents.ts';
import { isText } from './date-forms.ts';
import { sqliteDayCodec } from './day-codecs.ts';
import { sqliteInstantCodec } from './instant-codecs.ts';
import { BigintCodec, SqliteDecimalCodec, SqliteDoubleCodec, SqliteIntegerCodec } from './number-codecs.ts';

/** Unless the column is declared as text, SQLite makes a number of text that looks like one. */
class SqliteTextCodec extends UncastTextCodec {
  override isExact(value: string | number | boolean): boolean {
    return (typeof value === 'number' && !hasTextAffinity(this.form.stored)) || super.isExact(value);
  }

  override identity(stored: Sql): Sql {
    return this.form.stored.comparesBytes ? this.comparable(stored) : super.identity(stored);
  }

  override select(stored: Sql): Sql {
    return this.text(stored);
  }

  override text(stored: Sql): Sql {
    const value = this.comparable(stored);
    return hasTextAffinity(this.form.stored) || !this.form.stored.origin ? value : this.writer.asText(value);
  }
}

const numberCodecs: Partial<Record<FieldType, CodecClass>> = {
  integer: SqliteIntegerCodec,
  bigint: BigintCodec,
  decimal: SqliteDecimalCodec,
  float: SqliteDoubleCodec,
};

/** A column of numbers may hold `''`, as an import of CSV leaves it. */
function numberReading({ stored }: StoredForm, contents: ColumnContents): Reading | undefined {
  if (hasTextAffinity(stored) || (stored.family === 'text' && !stored.origin))
    return (text) => sql`iif(rowcall_number(${text}) is null, null, cast(${text} as numeric))`;
  if (!stored.origin || contents.isIndexedWithout(stored.origin, isText)) return undefined;
  return (value) => sql`iif(${value} <= 9e999, ${value}, rowcall_number(${value}))`;
}

function booleanReading({ stored }: StoredForm, contents: ColumnContents): Reading | undefined {
  const isOdd = (value: Sql): Sql => sql`${value} < 0 or ${value} > 0 and ${value} < 1 or ${value} > 1`;
  const isText = hasTextAffinity(stored);
  if (!stored.origin || (!isText && contents.isIndexedWithout(stored.origin, isOdd))) return undefined;
  const ofText: Reading = (text) => booleanOfText(sql`lower(${text})`);
  return isText ? ofText : (value) => sql`iif(${value} <= 9e999, ${value} <> 0, ${ofText(value)})`;
}

/** A column without a type compares a number with no text. */
function textReading({ stored: { name, origin } }: StoredForm, contents: ColumnContents): Reading | undefined {
  const isOdd = (value: Sql): Sql => sql`${value} < '' or ${value} >= x''`;
  if (!origin || !/^(any)?$/.test(name) || contents.isIndexedWithout(origin, isOdd)) return undefined;
  return (value) => sql`cast(${value} as text)`;
}

export function sqliteCodecs(writer: ValueWriter, contents: ColumnContents): CodecKit {
  const plain = (form: StoredForm): Codec => {
    const { type, stored } = form;
    const made = (Class: CodecClass, read?: Reading): Codec => new Class({ ...form, read: form.read ?? read }, writer);
    const NumberClass = numberCodecs[type];
    if (NumberClass) return made(NumberClass, numberReading(form, contents));
    if (type === 'boolean') {
      const isAsStored = form.comparesStored && !hasTextAffinity(stored);
      return made(BooleanCodec, isAsStored ? undefined : booleanReading(form, contents));
    }
    if (type === 'date') return sqliteDayCodec(form, writer, contents);
    if (type === 'dateTime')
      return sqliteInstantCodec(
        { ...form, interpretation: { from: type, unit: 'milliseconds', ...form.interpretation } },
        writer,
        contents,
      );
    if (type === 'time') return made(TimeCodec, (text) => sql`rowcall_time(${text})`);
    if (stored.family === 'bytes') return made(BytesCodec);
    return type === 'other' ? made(OpaqueCodec) : made(SqliteTextCodec, textReading(form, contents));
  };
  return { writer, plain, hasNumberedInstants: true, seconds: (text) => sql`rowcall_seconds(${text})` };
}

export function sqliteOddValues(type: FieldType): RegExp | undefined {
  if (type === 'dateTime') return /./;
  return type === 'float' ? /^-?Infinity$/ : undefined;
}
