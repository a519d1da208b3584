import type { ColumnDefinition } from '../../definition/columns/column-definition.ts';
import { type Field, fieldId, hasOrder } from '../../query/field.ts';

/** A column that is only its path is sorted, filtered and searched as far as its field allows. Its own modifiers come first. */
export function withAllUses(
  definition: ColumnDefinition,
  field: Field | null,
  key: readonly string[],
): ColumnDefinition {
  if (!definition.isShort || !field) return definition;
  const { type, many, parts, values, relation, storage } = field;
  const cannot = storage?.cannot ?? {};
  const isPlain = type !== 'other' && !parts && (relation?.key.length ?? 1) === 1;
  const isText =
    type === 'text' && !many && !values && !relation && !storage?.holds && !storage?.labels && !cannot.search;
  const needsOrder = !['text', 'uuid', 'boolean'].includes(type) && !values && !relation && !many;
  const isFilterable = isPlain && !cannot.compare && !(needsOrder && cannot.order);
  // An id is a name, which reads badly as "16,050".
  const isId = (type === 'integer' || type === 'bigint') && !values && (relation || key.includes(fieldId(field)));
  const isDrawnPlain = isId && definition.displays.length === 0;
  return {
    ...definition,
    ...(isDrawnPlain && { displays: [{ type: 'number', format: { useGrouping: false } }] }),
    sortable: definition.sortable ?? (isPlain && hasOrder(field)),
    filter: definition.filter ?? (isFilterable ? {} : undefined),
    search: definition.search ?? (isText ? {} : undefined),
  };
}
