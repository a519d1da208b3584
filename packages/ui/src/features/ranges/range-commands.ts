import type { AnyRow, ColumnDescription } from '@rowcall/tables/protocol';
import type { RangeMessages } from '../../base/locale/words/ranges.ts';
import { isEqual } from '../../base/values/is-equal.ts';
import { savedValue } from '../../model/edits/cell-values.ts';
import type { Edits } from '../../model/edits/edit-types.ts';
import { type Area, sizeOf } from './cell-range.ts';
import { type CopiedCell, type CopyContext, copiedCell } from './copied-cell.ts';
import { type Plan, type PlannedCell, planCells, planPaste } from './plan-changes.ts';
import type { RangeStore } from './range-store.ts';
import { readClipboard } from './read-clipboard.ts';
import { type Clip, writeClipboard } from './write-clipboard.ts';

export interface Notice {
  text: string;
  isProblem?: boolean;
}

/** Asks whether to change `count` cells, although others are left out for these `reasons`. */
export interface Question {
  reasons: string[];
  count: number;
  agree(): void;
}

export interface CommandContext extends CopyContext {
  messages: CopyContext['messages'] & RangeMessages;
  store: RangeStore;
  edits: Edits | undefined;
  limit: number | undefined;
  tell(notice: Notice | undefined): void;
  ask(question: Question): void;
}

/** `down` and `across` repeat the first row or column. A place repeats that cell. */
export type Fill = 'down' | 'across' | { row: number; column: number };

export function copy(area: Area, context: CommandContext): Clip {
  const { messages, formats } = context;
  context.tell({ text: messages.cellsCopied(formats.number(sizeOf(area))) });
  return writeClipboard(area.rows.map((row) => area.columns.map((column) => cellAt(row, column, context))));
}

export function paste(area: Area, clip: Clip, context: CommandContext): void {
  const block = readClipboard(clip);
  if (block.length === 0) context.tell({ text: context.messages.nothingToPaste, isProblem: true });
  else carryOut(planPaste(context.store.get().sheet, area, block), context, true);
}

/** Gives every cell one text. The empty text clears them. */
export function fillWith(area: Area, text: string, context: CommandContext): void {
  carryOut(
    planCells(context.store.get().sheet, area, () => ({ text })),
    context,
  );
}

export function fill(area: Area, from: Fill, context: CommandContext): void {
  const source = (down: number, across: number): CopiedCell | undefined => {
    const own = { row: area.rows[down], column: area.columns[across] };
    const { row = 0, column = 0 } =
      from === 'down' ? { ...own, row: area.rows[0] } : from === 'across' ? { ...own, column: area.columns[0] } : from;
    return row === own.row && column === own.column ? undefined : cellAt(row, column, context);
  };
  carryOut(planCells(context.store.get().sheet, area, source), context);
}

function carryOut(given: Plan, context: CommandContext, selects = false): void {
  const { messages, formats, edits, store, limit = Number.POSITIVE_INFINITY } = context;
  const refuse = (...reasons: string[]): void =>
    context.tell({ text: [...reasons, messages.nothingChanged].join(' '), isProblem: true });
  // A table that does not make its own requests cannot save, whatever its rows say.
  const plan = edits
    ? given
    : { ...given, cells: [], locked: [...given.locked, ...given.cells.map(({ column }) => column)] };
  const reasons = leftOut(plan, context);
  const changed = plan.cells.filter((cell) => !isUnchanged(cell, context));
  const { sheet, range } = store.get();
  const agree = (): void => {
    if (selects && sizeOf(plan.area) > 1 && store.get().sheet.ids.join() === sheet.ids.join()) {
      // The anchor has the focus, and stays if it is among the pasted cells.
      const keepsAnchor = plan.area.rows.some((row) => sheet.ids[row] === range?.anchor.row);
      store.cover(plan.area, keepsAnchor ? range?.anchor : undefined);
    }
    if (changed.length > 0) edits?.enter(changed, context);
  };
  context.tell(undefined);
  if (plan.cells.length === 0) refuse(...reasons);
  else if (changed.length > limit) refuse(messages.tooManyCells(formats.number(changed.length), formats.number(limit)));
  else if (reasons.length === 0) agree();
  else if (changed.length === 0) refuse(...reasons);
  else context.ask({ reasons, count: changed.length, agree });
}

function leftOut(plan: Plan, { messages, formats, translate }: CommandContext): string[] {
  const { locked, rowsOver, columnsOver } = plan;
  const labels = Array.from(new Set(locked), ({ label }) => translate(label)).join(', ');
  return [
    locked.length > 0 && messages.cellsLocked(formats.number(locked.length), labels),
    rowsOver > 0 && messages[plan.endsWithGroup ? 'rowsPastGroup' : 'rowsPastEnd'](formats.number(rowsOver)),
    columnsOver > 0 && messages.columnsPastEnd(formats.number(columnsOver)),
  ].filter((reason) => reason !== false);
}

/** Reading its own text again could change a cell: the empty text would become NULL, and two rows may share a name. */
function isUnchanged({ row, column, text, key }: PlannedCell, context: CommandContext): boolean {
  if (context.edits?.marksOf(row)?.has(column.id)) return false;
  const now = cellOf(row, column, context);
  if (key !== undefined) return isEqual(key, now.related?.key);
  return text === now.text || text === now.instant;
}

function cellAt(row: number, column: number, context: CommandContext): CopiedCell {
  const { rows, columns } = context.store.get().sheet;
  return cellOf(rows[row] as AnyRow, columns[column] as ColumnDescription, context);
}

/** An editable cell gives its stored value, since an adjusted one or a fallback would paste back as another. */
function cellOf(row: AnyRow, column: ColumnDescription, context: CommandContext): CopiedCell {
  const unsaved = context.edits?.marksOf(row)?.get(column.id)?.change;
  if (unsaved?.text !== undefined) return { text: unsaved.text, type: 'text' };
  const { value, cell } = unsaved ?? savedValue({ row, column });
  if (column.editing?.type !== 'relation' || value === null) return copiedCell(value, column, context);
  return { ...copiedCell(cell, column, context), related: { column: column.id, key: value } };
}
