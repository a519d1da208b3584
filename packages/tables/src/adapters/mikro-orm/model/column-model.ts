import { BigIntType, type EntityMetadata, type EntityProperty, type Platform } from '@mikro-orm/core';
import type { FieldType } from '../../../query/field.ts';
import { isNumeric } from '../../../query/field.ts';
import type { Dialect } from '../../../sql/dialect.ts';
import type { Sql } from '../../../sql/fragment.ts';
import { trusted } from '../../../sql/fragment.ts';
import type { ColumnModel, Conversion, ListForm, Place } from '../../../sql/model/column.ts';
import { fillPlaceholders } from '../../../sql/placeholders.ts';

export interface ColumnSetting {
  readonly platform: Platform;
  readonly dialect: Dialect;
}

export function columnModel(meta: EntityMetadata, property: EntityProperty, setting: ColumnSetting): ColumnModel {
  const type = typeOf(property);
  const declaredType = (property.columnTypes?.[0] ?? '').toLowerCase();
  const { scale, items: values } = property;
  return {
    kind: 'column',
    isHidden: property.hidden,
    place: placeOf(meta, property, setting),
    info: { type, many: isArray(property), nullable: Boolean(property.nullable || property.formula), scale, values },
    declaredType,
    collation: property.collation ?? /collate\s+(\w+)/.exec(declaredType)?.[1],
    isNamedEnum: Boolean(property.nativeEnumName),
    list: isArray(property) ? listForm(property, setting.platform) : undefined,
    conversion: isArray(property) ? undefined : conversionOf(property, type, setting.platform),
  };
}

export function placeOf(meta: EntityMetadata, property: EntityProperty, { dialect }: ColumnSetting): Place {
  const { formula } = property;
  if (formula) {
    const write = (alias: string, schema: string | undefined): Sql => {
      const qualifiedName = schema ? `${schema}.${meta.tableName}` : meta.tableName;
      const table = { alias, name: meta.tableName, schema, qualifiedName, toString: () => alias };
      const written = formula(meta.createColumnMappingObject(alias), table);
      return typeof written === 'string' ? trusted(written) : fillPlaceholders(written, dialect);
    };
    return { kind: 'formula', write };
  }
  if (!property.fieldNameRaw) return { kind: 'column', column: property.fieldNames[0] ?? '' };
  const [column = '', ...path] = property.embeddedPath ?? [];
  return { kind: 'json', column, path };
}

function listForm(property: EntityProperty, platform: Platform): ListForm {
  const isJsonText = Boolean(property.fieldNameRaw) && isJson(property);
  return {
    isJson: isJson(property),
    decode(stored) {
      const value = isJsonText ? JSON.parse(stored as string) : stored;
      return property.customType?.convertToJSValue(value, platform) ?? value;
    },
  };
}

/** The ORM has a type of its own for many built-in kinds of value, which the codecs read more exactly. */
function conversionOf(property: EntityProperty, type: FieldType, platform: Platform): Conversion | undefined {
  const { customType: custom } = property;
  const isNumberInDecimal = type === 'decimal' && property.runtimeType === 'number';
  if (!custom) return isNumberInDecimal ? { decode: Number } : undefined;
  const isReadByCodec =
    (type === 'other' && property.fieldNameRaw) ||
    (type === 'decimal' && !isNumberInDecimal) ||
    (type === 'dateTime' && custom.runtimeType === 'Date') ||
    type === 'boolean';
  const conversion: Conversion = {
    decode: isReadByCodec ? undefined : (selected) => custom.convertToJSValue(selected, platform),
    decodeSql: property.hasConvertToJSValueSQL
      ? (stored) => stored.rewritten((text) => custom.convertToJSValueSQL?.(text, platform) ?? text)
      : undefined,
  };
  if (isNumeric(type) || isJson(property)) return conversion;
  return {
    ...conversion,
    encode: (value) => custom.convertToDatabaseValue(value, platform, { fromQuery: true, mode: 'query' }),
    encodeSql: (literal) => literal.rewritten((text) => custom.convertToDatabaseValueSQL?.(text, platform) ?? text),
  };
}

function isArray(property: EntityProperty): boolean {
  return Boolean(property.array) || property.customType?.compareAsType() === 'string[]';
}

function isJson(property: EntityProperty): boolean {
  return /^json/i.test(property.columnTypes?.[0] ?? '');
}

const typesByColumn: readonly (readonly [RegExp, FieldType])[] = [
  [/^(bigint|int8|bigserial)/, 'bigint'],
  [/^(numeric|decimal)/, 'decimal'],
  [/^(real|float|double)/, 'float'],
  [/^(tiny|small|medium)?(int(eger|\d)?|serial)\b/, 'integer'],
  [/^(datetime|timestamp)/, 'dateTime'],
  [/^date$/, 'date'],
  [/^uuid/, 'uuid'],
  [/^(json|bytea|(long|medium|tiny)?blob)/, 'other'],
];

/** Numbers are known by an enum's items or by the type of an array's elements. Other elements are compared as text. */
function elementType({ items, runtimeType }: EntityProperty): FieldType {
  const areNumbers = items?.length ? items.every((item) => typeof item === 'number') : /^number\b/.test(runtimeType);
  return areNumbers ? 'float' : 'text';
}

function typeOf(property: EntityProperty): FieldType {
  if (isArray(property)) return elementType(property);
  if (isJson(property) && !property.fieldNameRaw) return 'other';
  if (property.runtimeType === 'boolean') return 'boolean';
  // SQLite declares a bigint key as "integer", so the mapped type is asked first.
  if (property.runtimeType === 'bigint' || property.customType instanceof BigIntType) return 'bigint';
  const column = (property.columnTypes?.[0] ?? '').toLowerCase();
  const stored = property.nativeEnumName ? undefined : typesByColumn.find(([pattern]) => pattern.test(column))?.[1];
  return stored ?? (property.runtimeType === 'number' ? 'float' : 'text');
}
