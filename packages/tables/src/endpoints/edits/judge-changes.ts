import type { CellSettings } from '../../definition/edit-options.ts';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { EditProblem } from '../../protocol/edits.ts';
import type { Scalar } from '../../protocol/input.ts';
import { shorten } from '../../protocol/shorten.ts';
import { keyText } from '../../query/key-text.ts';
import type { SourceTransaction } from '../../query/source.ts';
import { type Key, keyIdentity, rowsOfKeys } from '../../request/check-keys.ts';
import { Projection } from '../../request/columns/projection.ts';
import { type Accepted, acceptValue, isSameValue } from '../../request/edits/accept-value.ts';
import type { ChangedRow, CheckedChange } from '../../request/edits/check-changes.ts';
import { exactReader, permissionReader, storedReader } from '../../request/edits/edit-readers.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { lockKeysInOrder } from '../actions/lock-selection.ts';
import { choosableKeys } from './related-choices.ts';

export interface GoodChange extends CheckedChange {
  /** What the cell holds. */
  readonly current: unknown;
  /** The same as text, where its cell may lack some of that. */
  readonly stored: string | null;
  /** What it is to hold. */
  readonly value: unknown;
  /** Whether there is anything to write. */
  readonly isReal: boolean;
}

export interface GoodRow extends ChangedRow {
  readonly record: object;
  readonly changes: readonly GoodChange[];
}

/** Ends the transaction without saving. */
export class Refusal extends Error {
  readonly problems: EditProblem[];

  constructor(problems: EditProblem[]) {
    super('The changes were refused.');
    this.problems = problems;
  }
}

export function problemOf({ key, column }: CheckedChange, code: EditProblem['code'], message: string): EditProblem {
  return { key, column: column.description.id, code, message };
}

/** Locks the rows and judges each change on them. It throws a `Refusal` with the problems of all cells, if any has one. */
export async function judgeChanges(
  table: OpenTable,
  rows: readonly ChangedRow[],
  lock: SourceTransaction['lock'],
): Promise<GoodRow[]> {
  const columns = [...new Set(rows.flatMap(({ changes }) => changes.map(({ column }) => column)))];
  const projection = new Projection(table.source, table.ctx);
  const readKey = table.key.map((field) => projection.field(field));
  const permitted = permissionReader(table, columns, projection);
  const readers = new Map(columns.map((column) => [column, storedReader(column, projection)]));
  const exacts = new Map(columns.map((column) => [column, exactReader(column, projection)]));
  const cells = new Map(columns.map((column) => [column, projection.value(column)]));
  projection.record(undefined);
  const hasCallbacks =
    table.definition.edits.length > 0 ||
    columns.some(({ definition: { edit, value } }) => value || edit?.save || edit?.authorize);
  const keys = await lockKeysInOrder(
    table,
    rows.map(({ key }) => key),
    lock,
  );
  const found =
    keys.length > 0 ? await rowsOfKeys(table, keys, projection.wanted(hasCallbacks ? table.populate : [])) : [];
  const byKey = new Map(found.map((row) => [keyIdentity(table, readKey.map((read) => read(row)) as Key), row]));

  const problems: EditProblem[] = [];
  const good: GoodRow[] = [];
  for (const row of rows) {
    const source = byKey.get(row.id);
    if (!source) {
      problems.push(...row.changes.map((change) => problemOf(change, 'missing', 'This row is no longer there.')));
      continue;
    }
    const allowed = await permitted(
      source,
      row.changes.map(({ column }) => column),
    );
    const changes: GoodChange[] = [];
    for (const change of row.changes) {
      const { key, column, from, to, exact } = change;
      if (!allowed.includes(column)) {
        problems.push(problemOf(change, 'forbidden', 'You may not edit this cell.'));
        continue;
      }
      const { input, save } = column.definition.edit ?? {};
      const current = readers.get(column)?.(source);
      const accepted = input ? await acceptInput(change, input) : acceptValue(column.editing, to);
      if (!isSameValue(column.editing.field, current, from)) {
        const cell = cells.get(column)?.(source);
        const shown = isSameValue(null, cell, current) ? {} : { currentCell: cell };
        problems.push({ ...problemOf(change, 'conflict', 'Someone else has changed this cell.'), current, ...shown });
      } else if ('problem' in accepted) problems.push(problemOf(change, 'invalid', accepted.problem));
      else {
        const stored = current === null ? null : (exacts.get(column)?.(source) as string | null);
        const { value } = accepted;
        // What `input` has made of a value for `save` need not be of the cell's type.
        const isReal = Boolean(input && save) || !isSameValue(column.editing.field, current, value);
        changes.push({ key, column, from, to, exact, current, stored, value, isReal });
      }
    }
    if (!source.record) throw new DefinitionError('Its source gave no "record" for a row, which an edit needs.');
    good.push({ key: row.key, id: row.id, record: source.record, changes });
  }
  problems.push(
    ...(await relationProblems(
      table,
      good.flatMap(({ changes }) => changes),
    )),
  );
  if (problems.length > 0) throw new Refusal(problems);
  return good;
}

async function acceptInput(
  { column: { editing, definition }, to }: CheckedChange,
  input: NonNullable<CellSettings['input']>,
): Promise<Accepted | { value: unknown }> {
  const parsed = await input['~standard'].validate(to);
  if (parsed.issues) return { problem: shorten(parsed.issues[0]?.message ?? 'This value is refused.', 500) };
  return definition.edit?.save && editing.description.type !== 'relation'
    ? { value: parsed.value }
    : acceptValue(editing, parsed.value ?? null);
}

/** A row that the caller may not choose is refused like one that does not exist. */
async function relationProblems(table: OpenTable, changes: readonly GoodChange[]): Promise<EditProblem[]> {
  const choosing = changes.filter(
    ({ column: { editing }, value, current }) =>
      editing.description.type === 'relation' && value !== null && !isSameValue(editing.field, value, current),
  );
  const problems: EditProblem[] = [];
  for (const [column, some] of Map.groupBy(choosing, (change) => change.column)) {
    const keys = await choosableKeys(table, column, [...new Set(some.map(({ value }) => value as Scalar))]);
    const allowed = new Set(keys.map((key) => keyText([key])));
    const refused = some.filter(({ value }) => !allowed.has(keyText([value])));
    problems.push(...refused.map((change) => problemOf(change, 'invalid', 'This is not one of the choices.')));
  }
  return problems;
}
