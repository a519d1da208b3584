import type { EntityMetadata, EntityProperty, Platform } from '@mikro-orm/core';
import type { FieldInfo, Storage } from '../../../query/field.ts';
import { storedFieldType } from '../../../sql/codecs/make-codec.ts';
import { inabilitiesOf } from '../../../sql/codecs/study-conversion.ts';
import { isFinerThanDate } from '../../../sql/codecs/time-codecs.ts';
import type { Dialect } from '../../../sql/dialect.ts';
import type { Sql } from '../../../sql/fragment.ts';
import { trusted } from '../../../sql/fragment.ts';
import type { ColumnModel, Declared, ListForm, Place } from '../../../sql/model/column.ts';
import type { NamedPlace } from '../../../sql/model/model.ts';
import type { StoredType } from '../../../sql/model/stored-type.ts';
import { fillPlaceholders } from '../../../sql/placeholders.ts';
import type { Catalogue } from '../catalogue.ts';
import { builtInConversion, hasOwnType, ownConversion } from './conversion.ts';
import { declaredTypeOf, elementTypeOf, isArray, isJson, numbersOf, valueTypeOf } from './value-type.ts';

export interface ColumnSetting {
  readonly platform: Platform;
  readonly dialect: Dialect;
  readonly catalogue: Catalogue;
}

type Values = Pick<ColumnModel, 'stored' | 'conversion' | 'numbersAs' | 'list'> &
  Pick<FieldInfo, 'type' | 'scale' | 'storage'>;

export function columnModel(meta: EntityMetadata, property: EntityProperty, setting: ColumnSetting): ColumnModel {
  const place = placeOf(meta, property, setting);
  const declaredType = (property.columnTypes?.[0] ?? '').toLowerCase();
  const real = place.kind === 'column' ? setting.catalogue.column(meta, place.column) : undefined;
  const stored = real ?? assumedType(property, place, setting.dialect);
  const { type, scale, storage, ...values } = isArray(property)
    ? listValues(property, stored, setting.platform)
    : singleValues(property, stored, setting);
  const nullable = Boolean(property.nullable || property.formula || (real?.origin.isNullable && !property.primary));
  return {
    kind: 'column',
    isHidden: property.hidden,
    place,
    info: { type, many: isArray(property), nullable, scale, values: property.items, storage },
    declaredType: real?.name ?? declaredType,
    collation: real?.collation ?? property.collation ?? /collate\s+(\w+)/.exec(declaredType)?.[1],
    declared: declaredOf(property),
    ...values,
  };
}

function declaredOf(property: EntityProperty): Declared | undefined {
  const { formula, generated, version, persist, fieldNameRaw, nullable, length, precision, type } = property;
  if (formula || version || (generated && !/identity/.test(String(generated))) || (persist === false && !fieldNameRaw))
    return undefined;
  return { isNullable: Boolean(nullable), length, precision, isLongText: /^text$|TextType/i.test(type) };
}

/** Without the catalogue. SQL gives a formula, or a value in JSON, no type that could be looked up. */
function assumedType(property: EntityProperty, place: Place, dialect: Dialect): StoredType {
  if (place.kind === 'column') {
    const declared = dialect.storedType(property.columnTypes?.[0] ?? '');
    return property.nativeEnumName ? { ...declared, family: 'enum' } : declared;
  }
  const type = declaredTypeOf(property);
  // JSON has no instants, so there one is stored as text.
  const isText = type === 'unknown' || (type === 'dateTime' && place.kind === 'json');
  return { family: type === 'other' ? 'opaque' : isText ? 'text' : type, name: '' };
}

function listValues(property: EntityProperty, stored: StoredType, platform: Platform): Values {
  const list = listForm(property, platform);
  return { type: elementTypeOf(property, stored, list), list };
}

function singleValues(property: EntityProperty, stored: StoredType, setting: ColumnSetting): Values {
  const { platform, dialect } = setting;
  if (hasOwnType(property)) {
    const own = ownConversion(property, stored, setting);
    const { behaviour } = own.conversion;
    const { type, isSame, givesObjects } = behaviour;
    const keyType = stored.family === 'bytes' ? 'text' : storedFieldType(stored);
    const storage = {
      isConverted: true,
      cannot: inabilitiesOf(behaviour),
      keyType: givesObjects ? keyType : undefined,
    };
    return { ...own, type, scale: isSame ? (stored.scale ?? property.scale) : undefined, storage };
  }
  const type = valueTypeOf(property, stored);
  const { family, labels } = stored;
  const storage: Storage = {
    labels,
    holds: family === 'time' || family === 'duration' || family === 'bytes' ? family : undefined,
    oddValues: dialect.oddValues(type, stored),
    isFinerThanDate: type === 'dateTime' && isFinerThanDate(stored),
    keyType: family === 'bytes' && type === 'other' ? 'text' : undefined,
  };
  return {
    type,
    scale: type === 'decimal' ? ((family === 'decimal' ? stored.scale : undefined) ?? property.scale) : undefined,
    storage,
    stored,
    conversion: builtInConversion(property, type, platform),
    numbersAs: numbersOf(property, type),
  };
}

export function placeOf(meta: EntityMetadata, property: EntityProperty, { dialect }: ColumnSetting): NamedPlace {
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
