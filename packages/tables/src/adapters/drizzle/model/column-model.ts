import { Column, is, type SQL } from 'drizzle-orm';
import type { FieldInfo, FieldType, Storage } from '../../../query/field.ts';
import { storedFieldType } from '../../../sql/codecs/make-codec.ts';
import { inabilitiesOf, studyConversion } from '../../../sql/codecs/study-conversion.ts';
import { isFinerThanDate } from '../../../sql/codecs/time-codecs.ts';
import type { Dialect } from '../../../sql/dialect.ts';
import type { ColumnModel, Conversion } from '../../../sql/model/column.ts';
import type { DocumentModel } from '../../../sql/model/model.ts';
import { isNumberFamily, type StoredType } from '../../../sql/model/stored-type.ts';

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
  const isPrimary = column?.primary === true;
  const model: ColumnModel = {
    kind: 'column',
    place: { kind: 'column', column: name },
    info: {
      ...info,
      many: list !== undefined,
      nullable: !isPrimary && (!column?.notNull || real?.origin?.isNullable === true),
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
  if (columnType === 'PgArray') return listValues(column, decode);
  if (dataType === 'custom' || columnType === 'SQLiteBigInt')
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

function typeOf({ dataType, columnType }: Column, { family }: StoredType): FieldType {
  if (dataType === 'boolean' || dataType === 'bigint') return dataType;
  if (dataType === 'date') return 'dateTime';
  if (dataType === 'buffer') return 'other';
  if (dataType === 'number') {
    if (isNumberFamily(family)) return family as FieldType;
    return /Int|Serial/.test(columnType) ? 'integer' : 'float';
  }
  if (/Numeric|Decimal/.test(columnType)) return 'decimal';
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
  const behaviour = studyConversion(conversion, stored, isText ? String : Number);
  const keyType = stored.family === 'bytes' ? 'text' : storedFieldType(stored);
  return {
    type: behaviour.type,
    scale: behaviour.isSame ? stored.scale : undefined,
    stored,
    conversion: { ...conversion, behaviour },
    storage: {
      isConverted: true,
      cannot: inabilitiesOf(behaviour),
      keyType: behaviour.givesObjects ? keyType : undefined,
    },
  };
}

/** The elements of an array are compared as numbers or booleans if its cells have those, and else as text. */
function listValues(column: Column, decode: (stored: unknown) => unknown): Values {
  const { dataType, enumValues } = (column as Column & { baseColumn: Column }).baseColumn;
  const element = { number: Number, boolean: (text: unknown) => text === true || text === 't' }[dataType as 'number'];
  return {
    type: { number: 'float' as const, boolean: 'boolean' as const }[dataType as 'number'] ?? 'text',
    values: enumValues?.length ? enumValues : undefined,
    list: {
      isJson: false,
      decode: (stored) => (decode(stored) as unknown[]).map((one) => (element ? element(one) : one)),
    },
  };
}

/** SQL that a view selects has the database's type, unless it was given a decoder with `mapWith`. */
function selectedValues({ sql }: SQL.Aliased, stored: StoredType, dialect: Dialect): Values {
  const { decoder } = sql as SQL & { decoder: { mapFromDriverValue(value: unknown): unknown } };
  if (is(decoder, Column)) return valuesOf(decoder, stored, dialect);
  if (decoder.mapFromDriverValue === Number)
    return {
      ...plainValues(isNumberFamily(stored.family) ? (stored.family as FieldType) : 'float', stored, dialect),
      numbersAs: 'number',
    };
  // SQLite knows no type of what a view works out.
  return stored.name === '' ? { type: 'unknown', stored } : plainValues(storedFieldType(stored), stored, dialect);
}
