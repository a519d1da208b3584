import { DefinitionError } from '../errors/definition-error.ts';
import type { FieldInfo } from './field.ts';
import { type FieldType, type PathField, pathField } from './field.ts';
import type { OpenSource } from './source.ts';

export function requireField(source: OpenSource, path: string, expected?: FieldType): PathField {
  const info = source.describe(path, expected);
  if (!info) {
    throw new DefinitionError(
      `The source stores nothing at "${path}". Check the spelling; a getter or a method needs a computed column.${source.missingPathHint ?? ''}`,
    );
  }
  return pathField(path, info);
}

/** Refuses a definition that asks of a column what SQL cannot do rightly with it. */
export function refuseUnable({ storage }: FieldInfo, use: 'compare' | 'order' | 'sum' | 'search'): void {
  const reason = storage?.cannot?.[use];
  if (reason) throw new DefinitionError(reason);
}
