import type { EntityMetadata } from '@mikro-orm/core';
import type { Scalar } from '../../protocol/index.ts';
import { isNumeric, type PathField, pathField } from '../../query/field.ts';
import type { FromClause } from './from-clause.ts';
import { literal, positionLiteral } from './literals.ts';
import { keyPaths, requirePath } from './paths.ts';

/** The primary keys of some rows, each with one value for each field. */
export interface KeyedRows {
  readonly fields: readonly PathField[];
  readonly keys: readonly (readonly unknown[])[];
}

export function keyFields(meta: EntityMetadata): PathField[] {
  return keyPaths(meta).map((path) => pathField(path, requirePath(meta, path).info));
}

export function amongKeysSql(from: FromClause, { fields, keys }: KeyedRows): string {
  return inTuples(
    from,
    fields,
    keys.map((key) => fields.map((field, index) => literal(from, field, key[index] as Scalar))),
  );
}

/** The same test for keys as the database gave them, which no decoding has rounded. */
export function amongStoredKeysSql(from: FromClause, keys: readonly (readonly unknown[])[]): string {
  const fields = keyFields(from.meta);
  const written = (field: PathField, value: unknown): string =>
    isNumeric(field.type) ? positionLiteral(from, field, String(value)) : from.statement.quote(value);
  return inTuples(
    from,
    fields,
    keys.map((key) => fields.map((field, index) => written(field, key[index]))),
  );
}

function inTuples(from: FromClause, fields: readonly PathField[], rows: readonly string[][]): string {
  const tuple = (values: string[]): string => (values.length === 1 ? values.join() : `(${values.join(', ')})`);
  return `${tuple(fields.map((field) => from.value(field)))} in (${rows.map(tuple).join(', ')})`;
}
