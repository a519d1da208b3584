import { mutationsOf } from '../definition/actions/action-factory.ts';
import type { TableDefinition } from '../definition/table-definition.ts';
import { needsKey } from '../errors/needs-key.ts';
import type { Field } from '../query/field.ts';
import { hasOrder } from '../query/field.ts';
import { requireField } from '../query/require-field.ts';
import type { ResolvedFilter } from './filters/resolve-filter.ts';
import type { OpenTable } from './open-table.ts';

/** Refuses what a definition asks of a view without a key, and only a key can do. */
export function checkKeyless({ actions, checkboxes }: TableDefinition, filters: readonly ResolvedFilter[]): void {
  for (const action of actions) {
    if (action.context === 'batch' || (action.context === 'row' && mutationsOf([action]).length > 0))
      throw needsKey('Its view', `the ${action.context} action "${action.name}" cannot find its rows`);
  }
  if (checkboxes?.length) throw needsKey('Its view', 'rows cannot be selected', 'remove checkboxes()');
  for (const { field, description } of filters) {
    if (field?.many && description.faceted)
      throw needsKey('Its view', `the filter "${description.name}" cannot count its options`, 'give it faceted: false');
  }
}

/** What ends an order. The caller's own columns come first, so that the order tells nothing of values that they cannot see. */
export function inPlaceOfKey({ source, columns }: Pick<OpenTable, 'source' | 'columns'>): Field[] {
  const shown = columns.flatMap(({ field }) => (field?.kind === 'path' && hasOrder(field) ? [field] : []));
  return [...shown, ...(source.tieBreakers ?? []).map((path) => requireField(source, path))];
}
