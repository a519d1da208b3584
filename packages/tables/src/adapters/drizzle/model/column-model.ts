import { Column, is, type SQL } from 'drizzle-orm';
import type { FieldInfo, FieldType, Storage } from '../../../query/field.ts';
import { storedFieldType } from '../../../sql/codecs/make-codec.ts';
import { inabilitiesOf, studyConversion } from '../../../sql/codecs/study-conversion.ts';
import { isFinerThanDate } from '../../../sql/codecs/time-codecs.ts';
import type { Dialect } from '../../../sql/dialect.ts';
import { type Sql, sql } from '../../../sql/fragment.ts';
import type { ColumnModel, Conversion } from '../../../sql/model/column.ts';
import type { DocumentModel } from '../../../sql/model/model.ts';
import { isNumberFamily, type StoredType } from '../../../sql/model/stored-type.ts';
import { parseArray } from '../drivers/postgresql-values.ts';

type Values = Pick<ColumnModel, 'stored' | 'conversion' | 'numbersAs' | 'list'> & Omit<FieldInfo, 'many' | 'nullable'>;

/** Its cells have the types that Drizzle's own queries give. `real` is what the catalogue says of it. */
export function columnModel(
  field: Column | SQL.Aliased,
  name: string,
  real: StoredType | undefined,
  dialect: Dialect,
): ColumnModel | DocumentModel {
  const column = is(field, Column) ? field : undefined;
  const stored = real ?? dialect.storedType(column?.getSQLType() ?? '');
  const {
    conversion,
    numbersAs,
    list,
    stored: read,
    ...info
  } = column ? valuesOf(column, stored, dialect) : selectedValues(field as SQL.Aliased, stored, dialect);
  const model: ColumnModel = {
    kind: 'column',
    place: { kind: 'column', column: name },
    info: {
      ...info,
      many: list !== undefined,
      nullable: !column?.notNull || real?.origin?.isNullable === true,
    },
    declaredType: stored.name,
    collation: stored.collation,
    declared:
      column && !column.generated && column.generatedIdentity?.type !== 'always' ? declaredOf(column) : undefined,
    stored: read,
    conversion,
    numbersAs,
    list,
  };
  // Nothing tells whether a document is a list, so its column's kind decides, as for a value inside it.
  return column && isJson(column) ? { ...model, info: { ...model.info, isUntyped: true }, isDocument: true } : model;
}

/** SQL cannot read a path in JSON that is stored as bytes, and Drizzle counts points and lines as JSON. */
function isJson(column: Column): boolean {
  return /Jsonb?$/.test(column.columnType) && column.columnType !== 'SQLiteBlobJson';
}

function declaredOf(column: Column): ColumnModel['declared'] {
  const { length, precision } = column as { length?: number; precision?: number };
  return { isNullable: !column.notNull, length, precision, isLongText: false };
}

function valuesOf(column: Column, stored: StoredType, dialect: Dialect): Values {
  const { dataType, columnType } = column;
  const decode = (selected: unknown): unknown => column.mapFromDriverValue(selected);
  if (columnType === 'PgArray') return listValues(column);
  if (columnType === 'SQLiteBigInt') return digitValues(stored);
  if (dataType === 'string' && stored.family === 'bytes') return byteTextValues(stored);
  if (dataType === 'custom')
    return convertedValues({ decode, encode: (value) => column.mapToDriverValue(value) }, stored, dialect);
  if (dataType === 'json' || dataType === 'array') {
    // Drizzle leaves it to mysql2 to parse JSON.
    const conversion =
      columnType === 'MySqlJson'
        ? (text: unknown): unknown => JSON.parse(String(text))
        : /^PgJson/.test(columnType)
          ? undefined
          : decode;
    return {
      type: 'other',
      stored,
      conversion: conversion && { decode: conversion, behaviour: { type: 'other', isSame: true } },
    };
  }
  const type = typeOf(column, stored);
  const inSeconds = columnType === 'SQLiteTimestamp' && (column as { mode?: string }).mode === 'timestamp';
  const isWide = type === 'bigint' || type === 'decimal';
  return {
    ...plainValues(type, stored, dialect),
    values: column.enumValues?.length ? column.enumValues : undefined,
    numbersAs:
      dataType === 'number' && isWide ? 'number' : dataType === 'string' && type === 'float' ? 'string' : undefined,
    ...(inSeconds && { interpretation: { from: 'dateTime', unit: 'seconds' } }),
  };
}

function typeOf({ dataType, columnType }: Column, { family, name }: StoredType): FieldType {
  if (dataType === 'boolean' || dataType === 'bigint') return dataType;
  if (dataType === 'date') return 'dateTime';
  if (dataType === 'buffer') return 'other';
  if (dataType === 'number') {
    if (isNumberFamily(family)) return family as FieldType;
    return /Int|Serial/.test(columnType) ? 'integer' : 'float';
  }
  // `drizzle-kit pull` writes `numeric()` for SQLite's dates and times, and Drizzle then gives their texts.
  const isMoment = columnType === 'SQLiteNumeric' && /date|time/i.test(name);
  if (/Numeric|Decimal/.test(columnType) && !isMoment) return 'decimal';
  return family === 'uuid' || family === 'date' ? family : 'text';
}

function plainValues(type: FieldType, stored: StoredType, dialect: Dialect): Values {
  const { family, labels } = stored;
  const storage: Storage = {
    labels,
    holds: family === 'time' || family === 'duration' || family === 'bytes' ? family : undefined,
    oddValues: dialect.oddValues(type, stored),
    isFinerThanDate: type === 'dateTime' && !isNumberFamily(family) && isFinerThanDate(stored),
    keyType: family === 'bytes' && type === 'other' ? 'text' : undefined,
  };
  return { type, scale: type === 'decimal' && family === 'decimal' ? stored.scale : undefined, storage, stored };
}

function convertedValues(
  conversion: Pick<Conversion, 'decode' | 'encode'>,
  stored: StoredType,
  dialect: Dialect,
): Values {
  const isText = stored.family === 'bigint' || (stored.family === 'decimal' && dialect.hasExactIntegers);
  const studied = studyConversion(conversion, stored, isText ? String : Number);
  // A custom type is the only way to some plain columns, such as `bytea`.
  const behaviour = studied.type === 'other' && studied.isSame ? { ...studied, keepsOrder: true } : studied;
  const keyType = stored.family === 'bytes' ? 'text' : storedFieldType(stored);
  return {
    type: behaviour.type,
    scale: behaviour.isSame ? stored.scale : undefined,
    stored,
    conversion: { ...conversion, behaviour },
    storage: {
      isConverted: true,
      cannot: inabilitiesOf(behaviour, 'Add a generated column of a plain type, or read it through a view.'),
      keyType: behaviour.givesObjects ? keyType : undefined,
    },
  };
}

/** On SQLite, Drizzle stores a bigint as its digits in a blob. Any cell is exact, and SQL fails on one beyond 64 bits. */
function digitValues(stored: StoredType): Values {
  const selectSql = (digits: Sql): Sql => sql`cast(${digits} as text)`;
  const decodeSql = (digits: Sql): Sql => {
    const [number, overflow] = [
      sql`cast(${digits} as integer)`,
      sql`abs(-9223372036854775807 - length(${digits}) / length(${digits}))`,
    ];
    return sql`iif(${selectSql(number)} = ${selectSql(digits)}, ${number}, ${overflow})`;
  };
  const behaviour = { type: 'bigint', isSame: true, keepsOrder: true, line: { slope: 1, start: 0 } } as const;
  return {
    type: 'bigint',
    stored: { ...stored, family: 'bigint' },
    conversion: { selectSql, decodeSql, isReadInSql: true, behaviour },
    storage: { isConverted: true },
  };
}

/** Drizzle reads MySQL's binary columns as UTF-8. Other bytes would not come back from that, so a key is in hexadecimal. */
function byteTextValues(stored: StoredType): Values {
  const behaviour = { type: 'text', keepsOrder: true } as const;
  return {
    type: 'text',
    stored,
    conversion: { decode: String, encode: (text) => Buffer.from(String(text)), behaviour },
    storage: { isConverted: true, keyType: 'text', cannot: { search: 'It holds bytes. Declare it as a varchar.' } },
  };
}

/** The elements of an array are compared as numbers or booleans if its cells have those, and else as text. */
function listValues(column: Column): Values {
  let base = column;
  while ('baseColumn' in base) base = base.baseColumn as Column;
  const { dataType, columnType, enumValues } = base;
  const element = (text: unknown): unknown => {
    if (Array.isArray(text)) return text.map(element);
    if (text === null) return null;
    if (dataType === 'boolean') return text === 't';
    return base.mapFromDriverValue(dataType === 'number' ? Number(text) : text);
  };
  const types: Record<string, FieldType> = { number: 'float', boolean: 'boolean' };
  return {
    type: columnType === 'PgBigInt64' ? 'bigint' : (types[dataType] ?? 'text'),
    values: enumValues?.length ? enumValues : undefined,
    list: { isJson: false, decode: (stored) => element(typeof stored === 'string' ? parseArray(stored) : stored) },
  };
}

/** SQL that a view selects has the database's type, unless it was given a decoder with `mapWith`. */
function selectedValues({ sql: selected }: SQL.Aliased, stored: StoredType, dialect: Dialect): Values {
  const { decoder } = selected as SQL & { decoder: { mapFromDriverValue(value: unknown): unknown } };
  if (is(decoder, Column)) return valuesOf(decoder, stored, dialect);
  if (decoder.mapFromDriverValue === Number)
    return {
      ...plainValues(isNumberFamily(stored.family) ? (stored.family as FieldType) : 'float', stored, dialect),
      numbersAs: 'number',
    };
  // SQLite knows no type of what a view works out.
  return stored.name === '' ? { type: 'unknown', stored } : plainValues(storedFieldType(stored), stored, dialect);
}
