import type { AnyRow, EditOutcome, EditProblem } from '@rowcall/tables/protocol';
import { isEqual } from '../../base/values/is-equal.ts';
import { rowId } from '../../base/values/row-id.ts';
import { cellId, expectedValue, savedValue } from './cell-values.ts';
import type { EditServer } from './edit-server.ts';
import type { Batch, CellValue, Change, Edits, Mark, News } from './edit-types.ts';
import { enterTexts } from './enter-texts.ts';

const MOST_STEPS = 100;

type Saved = Extract<EditOutcome<AnyRow>, { saved: true }>;

/** Saves batches one at a time, in the order in which they were made, and keeps those that could not be saved. */
export function createEdits(server: EditServer): Edits {
  let batches: Batch[] = [];
  let marks = new Map<string, Map<string, Mark>>();
  /** Each step is the changes that would reverse it. */
  const steps: Record<'undo' | 'redo', Change[][]> = { undo: [], redo: [] };
  let queue: Promise<unknown> = Promise.resolve();
  /** The last change that the person made, unless they have since taken a step. */
  let newest: Batch | undefined;
  /**
   * What the person last saved in each cell. Their unbroken run of changes shares one object, so that a change typed
   * over any of them expects the latest, also when an undo has come in between.
   */
  const ownValues = new Map<string, CellValue>();
  let news: News | undefined;
  let version = 0;
  const holds = new Set<Promise<void>>();
  const listeners = new Set<() => void>();
  const askFirst = (event: Event): void => event.preventDefault();

  const changed = (latest?: News): void => {
    batches = batches.filter(({ changes }) => changes.length > 0);
    marks = new Map();
    for (const batch of batches)
      for (const change of batch.changes) {
        const id = rowId(change.row);
        marks.set(id, (marks.get(id) ?? new Map()).set(change.column.id, { change, batch }));
      }
    // The store outlasts its table, so this also guards the changes of a page that has been left within the app.
    if (batches.length > 0) addEventListener('beforeunload', askFirst);
    else removeEventListener('beforeunload', askFirst);
    news = latest;
    version++;
    for (const listener of listeners) listener();
  };

  /** A change that was not saved gives way to a later one of the same cell. */
  const dropReplaced = (): void => {
    const last = new Map(batches.flatMap(({ changes }) => changes.map((change) => [cellId(change), change] as const)));
    for (const batch of batches)
      if (batch.state !== 'saving') batch.changes = batch.changes.filter((one) => last.get(cellId(one)) === one);
  };

  const accept = (batch: Batch, { rows, replaced = [] }: Saved, unowned: Set<Change>): void => {
    const exact = new Map(replaced.map((one) => [answeredCell(one), one.exact]));
    const byId = new Map(rows.map((row) => [rowId(row), row]));
    const step = batch.changes.flatMap((change): Change[] => {
      const at = { row: byId.get(rowId(change.row)) ?? change.row, column: change.column };
      const before = { ...expectedValue(change.seen) };
      // A row that the app's hooks keep from the answer was saved all the same.
      const saved = at.row === change.row ? { value: change.value, cell: change.cell } : savedValue(at);
      // The news names the row, perhaps by this very cell.
      change.row = at.row;
      const own = ownValues.get(cellId(at));
      const goesOn = own && !unowned.has(change) && isEqual(own.value, before.value);
      change.saved = Object.assign(goesOn ? own : {}, saved);
      ownValues.set(cellId(at), change.saved);
      return unowned.has(change) || isEqual(before.value, saved.value)
        ? []
        : [{ ...at, ...before, exact: exact.get(cellId(at)), seen: saved }];
    });
    if (step.length > 0) {
      const to = batch.kind === 'undo' ? 'redo' : 'undo';
      steps[to] = [...steps[to], step].slice(-MOST_STEPS);
      if (batch.kind === 'edit') steps.redo = [];
    }
    server.show(rows);
    batches = batches.filter((other) => other !== batch);
  };

  /** Gives whether the batch was saved. */
  const attempt = async (batch: Batch): Promise<boolean> => {
    await batch.lookUp?.(batch.changes.filter(({ text }) => text !== undefined));
    /** Cells that already hold their new value: a try whose answer was lost was saved, or someone else agrees. */
    const there = new Set<Change>();
    while (!batch.changes.some(({ problem }) => problem)) {
      const outcome = await server.save(
        batch.changes.map((change) => ({
          key: change.row._key,
          column: change.column.id,
          from: there.has(change) ? change.value : expectedValue(change.seen).value,
          to: change.value,
          ...(change.exact && { exact: change.exact }),
        })),
      );
      if (outcome.saved) {
        accept(batch, outcome, batch.wasUnanswered ? new Set() : there);
        return true;
      }
      const count = there.size;
      const byCell = new Map(batch.changes.map((change) => [cellId(change), change]));
      for (const problem of outcome.problems) {
        const change = byCell.get(answeredCell(problem));
        if (!change) continue;
        if (problem.code === 'conflict' && isEqual(problem.current, change.value) && !there.has(change))
          there.add(change);
        else change.problem = problemOf(problem);
      }
      if (there.size === count) break;
    }
    return false;
  };

  const send = async (batch: Batch): Promise<void> => {
    let latest: News | undefined;
    try {
      if (await attempt(batch)) latest = { type: batch.kind, count: batch.changes.length, first: batch.changes[0] };
      else batch.state = 'refused';
    } catch (error) {
      Object.assign(batch, { state: 'failed', error, wasUnanswered: true });
    }
    dropReplaced();
    changed(latest);
  };

  const start = (batch: Batch): void => {
    batch.state = batch.changes.some(({ problem }) => problem) ? 'refused' : 'saving';
    if (batch.state === 'saving' && batch.changes.length > 0) queue = queue.then(() => send(batch));
    dropReplaced();
    changed();
  };

  const stepBack = (kind: 'undo' | 'redo'): void => {
    // The person may type on before this has its turn.
    const last = newest;
    // Which step is the last is known only once the changes before it have been answered.
    queue = queue.then(async () => {
      const stuck = batches.filter(({ state }) => state !== 'saving');
      if (kind === 'undo' && last && stuck.includes(last)) return edits.discard([last]);
      // Going past a step that is stuck would take the steps out of their order.
      const step = stuck.some((batch) => batch.kind === kind) ? undefined : steps[kind].pop();
      if (!step) return;
      const batch: Batch = { kind, changes: step, state: 'saving' };
      if (newest === last) newest = undefined;
      batches = [batch, ...batches];
      changed();
      await send(batch);
    });
  };

  const edits: Edits = {
    enter(cells, locale) {
      if (cells.length > server.limits().cells) changed({ type: 'tooMany', count: server.limits().cells });
      else enterTexts(edits, server, cells, locale);
    },
    shown(row) {
      const own = [...(marks.get(rowId(row))?.values() ?? [])];
      if (own.length === 0) return row;
      return {
        ...row,
        ...Object.fromEntries(own.map(({ change }) => [change.column.name, change.text ?? change.cell])),
      };
    },
    marksOf: (row) => marks.get(rowId(row)),
    see(at) {
      const unsaved = marks.get(rowId(at.row))?.get(at.column.id)?.change;
      return unsaved ? { value: unsaved.value, cell: unsaved.cell, unsaved } : savedValue(at);
    },
    save(changes, lookUp) {
      const once = [...new Map(changes.map((change) => [cellId(change), change])).values()];
      const batch: Batch = { kind: 'edit', changes: once, state: 'saving', lookUp };
      newest = batch;
      batches = [...batches, batch];
      start(batch);
    },
    unsaved: () => batches,
    retry(batch) {
      if (batch.state === 'saving') return;
      for (const change of batch.changes)
        if (change.problem?.code !== 'conflict' && change.problem?.code !== 'unread') change.problem = undefined;
      start(batch);
    },
    discard(given) {
      const gone = given.filter((batch) => batch.state !== 'saving' && batches.includes(batch));
      for (const { kind, state, changes } of gone) if (kind !== 'edit' && state === 'failed') steps[kind].push(changes);
      // The rows on show are known to be out of date, or may be.
      const isStale = ({ problem }: Change): boolean => problem !== undefined && !/unread|invalid/.test(problem.code);
      if (gone.some(({ wasUnanswered, changes }) => wasUnanswered || changes.some(isStale))) server.refresh();
      batches = batches.filter((batch) => !gone.includes(batch));
      changed({ type: 'discarded', count: gone.flatMap(({ changes }) => changes).length });
    },
    choose({ change, batch }, whose) {
      if (change.problem?.code !== 'conflict') return;
      const { theirs } = change.problem;
      change.problem = undefined;
      change.seen = theirs;
      if (whose === 'theirs') {
        batch.changes = batch.changes.filter((other) => other !== change);
        server.showCell(change, theirs);
      }
      start(batch);
    },
    skip({ change, batch }) {
      if (batch.state === 'saving') return;
      batch.changes = batch.changes.filter((other) => other !== change);
      start(batch);
    },
    undo: () => stepBack('undo'),
    redo: () => stepBack('redo'),
    can: (kind) => steps[kind].length > 0 || (kind === 'undo' && batches.some((batch) => batch === newest)),
    news: () => news,
    choices: (at, search, signal) => server.choices(at, { search }, signal),
    hold() {
      let release = (): void => {};
      const held = new Promise<void>((resolve) => {
        release = resolve;
      });
      holds.add(held);
      return () => {
        holds.delete(held);
        release();
      };
    },
    released: () => Promise.all(holds),
    describe: server.describe,
    regroup: server.regroup,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    version: () => version,
  };
  return edits;
}

function problemOf({ code, message, current = null, currentCell = current }: EditProblem): Change['problem'] {
  return code === 'conflict' ? { code, theirs: { value: current, cell: currentCell } } : { code, message };
}

/** The `cellId` of a cell that the server names. */
function answeredCell({ key, column }: Pick<EditProblem, 'key' | 'column'>): string {
  return `${column}\0${rowId({ _key: key })}`;
}
