import type { EditOutcome, EditProblem } from '../../protocol/edits.ts';
import type { AnyRow } from '../../protocol/output.ts';
import { type ChangedRow, checkChanges } from '../../request/edits/check-changes.ts';
import { isExactOf } from '../../request/edits/exact-moments.ts';
import { guardSource } from '../../request/guard-source.ts';
import { openSource } from '../../request/open-source.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { plainError } from '../../request/plain-error.ts';
import { inTransaction } from '../actions/transaction.ts';
import { blameCells, refusalOf } from './blame-cells.ts';
import { inTurn } from './in-turn.ts';
import { type GoodRow, judgeChanges, Refusal } from './judge-changes.ts';
import { readBack } from './read-back.ts';
import { type Assigned, assignChanges, assignFinerDigits, validateRows } from './write-changes.ts';

/** All changes are saved, or none. */
export async function saveEdits(table: OpenTable): Promise<EditOutcome<AnyRow>> {
  const rows = checkChanges(table, table.input.changes);
  if (rows.length === 0) return { saved: true, rows: [] };
  const progress = { isAppsOwn: false };
  try {
    return await inTurn(table, (turn) => save(turn, rows, progress));
  } catch (error) {
    const problems = await problemsOf(table, rows, error, progress.isAppsOwn);
    if (problems) return { saved: false, problems };
    throw plainError(error, table, 'The changes could not be saved.') ?? error;
  }
}

async function problemsOf(
  table: OpenTable,
  rows: readonly ChangedRow[],
  error: unknown,
  isAppsOwn: boolean,
): Promise<EditProblem[] | undefined> {
  if (error instanceof Refusal) return error.problems;
  const refusal = isAppsOwn ? undefined : refusalOf(table, error);
  if (!refusal) return undefined;
  // The message of a trigger or a check is the database's, and only the log gets it.
  if (refusal === 'value') table.definition.onError(error, { name: table.name });
  return blameCells(table, rows, refusal);
}

/** `progress` tells whether a failure came from `afterSave`, whose own writes are no fault of any cell. */
function save(
  outer: OpenTable,
  changed: readonly ChangedRow[],
  progress: { isAppsOwn: boolean },
): Promise<EditOutcome<AnyRow>> {
  return inTransaction(outer, async (table, { handle, lock, settle, flush }) => {
    const rows = await judgeChanges(table, changed, lock);
    const assigned: Assigned = new Map();
    await assignChanges(table, handle, rows, assigned);
    await validateRows(table, handle, rows);
    assignFinerDigits(table, rows, assigned);
    const listeners = table.definition.edits.flatMap(({ afterSave }) => afterSave ?? []);
    // A record that is read again must not be the one in memory, which lacks what the database has worked out.
    await (listeners.length === 0 ? settle() : flush());
    let written = await readBack(await reopened(table), rows, assigned);
    if (listeners.length === 0 || written.changes.length === 0) return outcomeOf(rows, await written.rows());
    progress.isAppsOwn = true;
    for (const listener of listeners) await listener({ changes: written.changes, ctx: table.ctx, ...handle } as never);
    await settle();
    progress.isAppsOwn = false;
    written = await readBack(await reopened(table), rows, new Map());
    return outcomeOf(rows, await written.rows());
  });
}

function outcomeOf(judged: readonly GoodRow[], rows: AnyRow[]): EditOutcome<AnyRow> {
  const replaced = judged
    .flatMap(({ changes }) => changes.filter(({ isReal }) => isReal))
    .flatMap(({ key, column, current, stored }) =>
      isExactOf(column, current, stored) ? { key, column: column.description.id, exact: stored } : [],
    );
  return { saved: true, rows, ...(replaced.length > 0 && { replaced }) };
}

/** A function that gives an array may give copies, whose changes are lost. Reading the rows anew shows that. */
async function reopened(table: OpenTable): Promise<OpenTable> {
  return table.source.transaction || !table.source.writing
    ? table
    : { ...table, source: guardSource(await openSource(table), table) };
}
