import type { ColumnDefinition } from '../../definition/columns/column-definition.ts';
import { type Field, hasOrder } from '../../query/field.ts';

/** A column that is only its path is sorted, filtered and searched as far as its field allows. Its own modifiers come first. */
export function withAllUses(definition: ColumnDefinition, field: Field | null): ColumnDefinition {
  if (!definition.isShort || !field) return definition;
  const { type, many, parts, values, relation, storage } = field;
  const cannot = storage?.cannot ?? {};
  const isPlain = type !== 'other' && !parts && (relation?.key.length ?? 1) === 1;
  const isText =
    type === 'text' && !many && !values && !relation && !storage?.holds && !storage?.labels && !cannot.search;
  const needsOrder = !['text', 'uuid', 'boolean'].includes(type) && !values && !relation && !many;
  const isFilterable = isPlain && !cannot.compare && !(needsOrder && cannot.order);
  return {
    ...definition,
    sortable: definition.sortable ?? (isPlain && hasOrder(field)),
    filter: definition.filter ?? (isFilterable ? {} : undefined),
    search: definition.search ?? (isText ? {} : undefined),
  };
}
