import type { EntityMetadata } from '@mikro-orm/core';
import type { Scalar } from '../../protocol/index.ts';
import { type PathField, pathField } from '../../query/field.ts';
import type { FromClause } from './from-clause.ts';
import { literal } from './literals.ts';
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
  const tuple = (values: string[]): string => (values.length === 1 ? values.join() : `(${values.join(', ')})`);
  const rows = keys.map((key) => tuple(fields.map((field, index) => literal(from, field, key[index] as Scalar))));
  return `${tuple(fields.map((field) => from.value(field)))} in (${rows.join(', ')})`;
}
