import { type EntityProperty, IntervalType, type Platform, type Type, types } from '@mikro-orm/core';
import type { FieldType } from '../../../query/field.ts';
import { parseTimestamp } from '../../../query/timestamps.ts';
import { studyConversion } from '../../../sql/codecs/study-conversion.ts';
import type { Sql } from '../../../sql/fragment.ts';
import type { Conversion } from '../../../sql/model/column.ts';
import type { StoredType } from '../../../sql/model/stored-type.ts';
import { isNumberFamily } from '../../../sql/model/stored-type.ts';
import type { ColumnSetting } from './column-model.ts';
import { isJson } from './value-type.ts';
/** Whether the app, and not the ORM, has written the property's type. */
export function hasOwnType({ customType }: EntityProperty): boolean {
  return customType !== undefined && !Object.values(types).some((type) => type === customType.constructor);
}

/** For the ORM's own types that make objects. The codecs read its numbers and dates more exactly than it does. */
export function builtInConversion(
  property: EntityProperty,
  type: FieldType,
  platform: Platform,
): Conversion | undefined {
  const { customType: custom } = property;
  if (!custom || !(custom instanceof IntervalType || (type === 'other' && !property.fieldNameRaw))) return undefined;
  return { decode: (selected) => custom.convertToJSValue(selected, platform), behaviour: { type, isSame: true } };
}

/** For a type of the app's own. With it comes the type of what SQL hands to it, which its SQL may have changed. */
export function ownConversion(
  property: EntityProperty,
  column: StoredType,
  { platform, dialect }: Pick<ColumnSetting, 'platform' | 'dialect'>,
): { conversion: Conversion; stored: StoredType } {
  const custom = property.customType as Type<unknown, unknown>;
  const inSql =
    (write: (text: string) => string | undefined): ((value: Sql) => Sql) =>
    (value) =>
      value.rewritten((text) => write(text) ?? text);
  const decodeSql =
    property.hasConvertToJSValueSQL && !isJson(property)
      ? inSql((text) => custom.convertToJSValueSQL?.(text, platform))
      : undefined;
  // A key is compared as it is stored, which its index serves.
  const isReadInSql = decodeSql !== undefined && !property.primary;
  const givesNumbers =
    property.runtimeType === 'number' && (isNumberFamily(column.family) || custom.runtimeType === 'number');
  const decoded: StoredType = { family: givesNumbers ? 'float' : 'text', name: '' };
  const seen = isJson(property) ? ({ family: 'json', name: column.name } as const) : decodeSql ? decoded : column;
  // As the ORM does before it calls the type.
  const parsesDates = property.runtimeType === 'Date' && !platform.isNumericProperty(property);
  const asDate = (value: unknown): unknown =>
    new Date(
      typeof value === 'string' ? (parseTimestamp(value, dialect.zone)?.milliseconds ?? value) : (value as number),
    );
  const inJavaScript = {
    decode: (selected: unknown) => custom.convertToJSValue(parsesDates ? asDate(selected) : selected, platform),
    encode: (value: unknown) => custom.convertToDatabaseValue(value, platform, { fromQuery: true, mode: 'query' }),
  };
  const isText = seen.family === 'bigint' || (seen.family === 'decimal' && dialect.hasExactIntegers);
  const behaviour = studyConversion(inJavaScript, seen, isText ? String : Number);
  const encodesInSql =
    property.hasConvertToDatabaseValueSQL && !isReadInSql && !isJson(property) && (decodeSql || !behaviour.isSame);
  const encodeSql = encodesInSql ? inSql((text) => custom.convertToDatabaseValueSQL?.(text, platform)) : undefined;
  return {
    conversion: { ...inJavaScript, decodeSql, encodeSql, isReadInSql, behaviour },
    stored: isReadInSql ? decoded : column,
  };
}
