import type { ActionDescription, CheckboxColumn } from '../../protocol/index.ts';
import { requireField } from '../../query/require-field.ts';
import type { SourceRow } from '../../query/source.ts';
import type { Projection } from '../../request/columns/projection.ts';
import type { OpenTable } from '../../request/open-table.ts';

/** Unless the table says otherwise, a caller who is offered a batch action gets one column of checkboxes. */
export function checkboxColumns({ definition }: OpenTable, offered: readonly ActionDescription[]): CheckboxColumn[] {
  const automatic = offered.some(({ context }) => context === 'batch') ? [{ parameter: 'id' }] : [];
  return definition.checkboxes?.map(({ parameter, label }) => ({ parameter, ...(label && { label }) })) ?? automatic;
}

/** Makes a row's `_identifiers`; `undefined` when every checkbox stands for the key. */
export function identifiersReader(
  { definition, source, isWithheld }: OpenTable,
  projection: Projection,
): ((row: SourceRow) => object) | undefined {
  const readers = (definition.checkboxes ?? []).flatMap(({ parameter, identifier }) => {
    if (identifier === undefined) return [];
    if (typeof identifier === 'string' && isWithheld(identifier)) return [{ parameter, read: () => null }];
    const read =
      typeof identifier === 'string'
        ? projection.field(requireField(source, identifier, 'other'))
        : projection.callback(identifier);
    return [{ parameter, read }];
  });
  if (readers.length === 0) return undefined;
  return (row) => Object.fromEntries(readers.map(({ parameter, read }) => [parameter, read(row) ?? null]));
}
