import type { SavedChange } from '../../definition/edit-options.ts';
import type { EditProblem } from '../../protocol/edits.ts';
import type { AnyRow } from '../../protocol/output.ts';
import { type Key, keyIdentity, rowsOfKeys } from '../../request/check-keys.ts';
import type { Projection, RowReader } from '../../request/columns/projection.ts';
import { isSameValue } from '../../request/edits/accept-value.ts';
import type { EditableColumn } from '../../request/edits/check-changes.ts';
import { editableColumns } from '../../request/edits/check-changes.ts';
import { exactReader, storedReader } from '../../request/edits/edit-readers.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { pageMapper } from '../page/page-rows.ts';
import { type GoodChange, type GoodRow, problemOf, Refusal } from './judge-changes.ts';
import { type Assigned, savedChange } from './write-changes.ts';

export interface ReadBack {
  readonly changes: readonly SavedChange<never>[];
  rows(): Promise<AnyRow[]>;
}

/**
 * Reads the written rows through the scope. It refuses the changes if a row has left the scope, or if a cell does not hold
 * what it was given: the schema does not tell of every way in which a database rounds or cuts.
 */
export async function readBack(table: OpenTable, rows: readonly GoodRow[], assigned: Assigned): Promise<ReadBack> {
  const readers = new Map<EditableColumn, RowReader>();
  const exacts = new Map<EditableColumn, RowReader>();
  let readKey: RowReader[] = [];
  const mapper = pageMapper(table, (projection: Projection) => {
    readKey = table.key.map((field) => projection.field(field));
    for (const column of editableColumns(table)) readers.set(column, storedReader(column, projection));
    for (const { column, exact } of rows.flatMap(({ changes }) => changes))
      if (exact && !exacts.has(column)) exacts.set(column, exactReader(column, projection));
  });
  const found = await rowsOfKeys(
    table,
    rows.map(({ key }) => key),
    mapper.wanted,
  );
  const byKey = new Map(found.map((row) => [keyIdentity(table, readKey.map((read) => read(row)) as Key), row]));
  const problems: EditProblem[] = [];
  const saved: SavedChange<never>[] = [];
  for (const { id, record, changes } of rows) {
    const source = byKey.get(id);
    for (const change of source ? changes.filter(({ isReal }) => isReal) : []) {
      const stored = source && readers.get(change.column)?.(source);
      const isInexact =
        change.exact &&
        source &&
        isSameValue(null, change.to, change.value) &&
        exacts.get(change.column)?.(source) !== change.exact;
      if (assigned.get(change)?.() && (isInexact || !isKept(change, stored)))
        problems.push(problemOf(change, 'invalid', 'The database would not keep this value as it is.'));
      else if (!isSameValue(change.column.editing.field, stored, change.current))
        saved.push(savedChange(record, change, stored));
    }
    if (!source)
      problems.push(
        ...changes.map((change) => problemOf(change, 'forbidden', 'This change would take the row out of this table.')),
      );
  }
  if (problems.length > 0) throw new Refusal(problems);
  return { changes: saved, rows: () => mapper.map(rows.flatMap(({ id }) => byKey.get(id) ?? [])) };
}

function isKept({ column: { editing }, value }: GoodChange, stored: unknown): boolean {
  // PostgreSQL fills a char(n) up with spaces.
  const isFilled =
    typeof stored === 'string' &&
    typeof value === 'string' &&
    stored === value.padEnd(stored.length) &&
    [...stored].length === editing.description.maxLength;
  return isFilled || isSameValue(editing.field, stored, value);
}
