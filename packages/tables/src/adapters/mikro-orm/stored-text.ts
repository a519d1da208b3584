import type { Platform, Type } from '@mikro-orm/core';
import type { TextCondition } from '../../query/condition.ts';
import { selectSql } from './decode.ts';
import type { FromClause } from './from-clause.ts';
import { propertyOf } from './literals.ts';
import { isArray, isJson } from './paths.ts';

/**
 * The two sides of a text test, in one form. A custom type that converts in SQL is tested as it is shown. One that
 * converts in JavaScript can convert only whole values, so parts of text are looked for in what is stored.
 */
export function comparableText(from: FromClause, condition: TextCondition, value: string): [TextCondition, string] {
  const property = propertyOf(from, condition.field);
  const type = property?.customType;
  if (!type || condition.field.type !== 'text' || isArray(property) || isJson(property)) return [condition, value];
  if (property.hasConvertToJSValueSQL) return [condition, selectSql(from, condition.field, value)];
  if (condition.match !== 'equals') return [condition, value];
  const platform = from.statement.em.getPlatform();
  return [{ ...condition, values: condition.values.flatMap((text) => storedForms(type, platform, text)) }, value];
}

function storedForms(type: Type<unknown, unknown>, platform: Platform, text: string): string[] {
  try {
    return [String(type.convertToDatabaseValue(text, platform, { fromQuery: true, mode: 'query' }))];
  } catch {
    // No row holds a value that its type refuses.
    return [];
  }
}
