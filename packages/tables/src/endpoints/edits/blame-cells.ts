import { DatabaseFailure, type ValueRefusal } from '../../errors/database-failure.ts';
import type { EditProblem } from '../../protocol/edits.ts';
import type { ChangedRow, CheckedChange } from '../../request/edits/check-changes.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { inTransaction } from '../actions/transaction.ts';
import { judgeChanges, problemOf, Refusal } from './judge-changes.ts';
import { assignChanges } from './write-changes.ts';

const messages: Readonly<Record<ValueRefusal, string>> = {
  unique: 'Another row already has this value.',
  reference: 'No related record has this value, or one still needs the old value.',
  value: 'The database does not accept this value.',
};

export function refusalOf({ definition }: OpenTable, error: unknown): ValueRefusal | undefined {
  return (error instanceof DatabaseFailure ? error : definition.orm.recognizeFailure(error))?.refusal;
}

/**
 * Finds the cells for which the database has refused a write. Its error names no row, so parts of the changes are tried in
 * transactions that are rolled back: by halves down to one row, and then that row's cells.
 */
export async function blameCells(
  table: OpenTable,
  rows: readonly ChangedRow[],
  refusal: ValueRefusal,
): Promise<EditProblem[]> {
  const problems = (changes: readonly CheckedChange[], why: ValueRefusal): EditProblem[] =>
    changes.map((change) => problemOf(change, 'invalid', messages[why]));
  const all = rows.flatMap(({ changes }) => changes);
  // A deferred constraint fails only on a commit, so no trial shows its cell.
  let found = all.length > 1 && table.source.transaction ? await trial(table, rows) : undefined;
  if (!found) return problems(all, refusal);
  let [passing, failing] = [0, rows.length];
  while (failing - passing > 1) {
    const middle = (passing + failing) >> 1;
    const why = await trial(table, rows.slice(0, middle));
    if (why) [failing, found] = [middle, why];
    else passing = middle;
  }
  const row = rows[passing] as ChangedRow;
  const withOnly = (changes: readonly CheckedChange[]): Promise<ValueRefusal | undefined> =>
    trial(table, [...rows.slice(0, passing), { ...row, changes }]);
  if (row.changes.length === 1) return problems(row.changes, found);
  // Cells without which the row passes. If there are none, several fail each by itself.
  const needed: CheckedChange[] = [];
  for (const change of row.changes)
    if (!(await withOnly(row.changes.filter((other) => other !== change)))) needed.push(change);
  if (needed.length > 0) return problems(needed, found);
  const alone: EditProblem[] = [];
  for (const change of row.changes) {
    const why = await withOnly([change]);
    if (why) alone.push(...problems([change], why));
  }
  return alone.length > 0 ? alone : problems(row.changes, found);
}

/** Why the database refuses these changes, if it does. Nothing is saved. */
function trial(outer: OpenTable, rows: readonly ChangedRow[]): Promise<ValueRefusal | undefined> {
  return inTransaction(outer, async (table, { handle, lock, flush }) => {
    await assignChanges(table, handle, await judgeChanges(table, rows, lock), new Map());
    await flush();
    throw new Refusal([]);
  }).catch((error) => {
    const refusal = refusalOf(outer, error);
    if (refusal || error instanceof Refusal) return refusal;
    throw error;
  });
}
