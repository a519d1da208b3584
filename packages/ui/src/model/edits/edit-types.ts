import type { AnyRow, ColumnDescription, EditProblem, TableChoices, TableSettings } from '@rowcall/tables/protocol';
import type { Locale } from '../../base/locale/use-locale.ts';

export interface CellAt {
  row: AnyRow;
  column: ColumnDescription;
}

/** A stored value, and what its cell shows: for a relation, a key and a name. */
export interface CellValue {
  value: unknown;
  cell: unknown;
}

/** What a person saw in a cell when they began. If that was their own `unsaved` change, its outcome decides `from`. */
export interface Seen extends CellValue {
  unsaved?: Change | undefined;
}

type Problem =
  /** `unread` is found in the browser, and its message is already in the person's language. */
  | { code: 'unread' | Exclude<EditProblem['code'], 'conflict'>; message: string }
  | { code: 'conflict'; theirs: CellValue };

export interface Change extends CellAt, CellValue {
  seen: Seen;
  /** What was entered, while it stands for no value: it cannot be read, or is a label that is still to be looked up. */
  text?: string | undefined;
  problem?: Problem | undefined;
  /** Of a day or an instant that is put back: its stored text, of which the value may lack some. */
  exact?: string | undefined;
  /** What the server stored. */
  saved?: CellValue;
}

/** Changes that are saved together or not at all, and are one step of undo. */
export interface Batch {
  kind: 'edit' | 'undo' | 'redo';
  changes: Change[];
  /** `refused` has changes with a problem, or had. `failed` has an `error`. */
  state: 'saving' | 'refused' | 'failed';
  error?: unknown;
  /** Whether an earlier try may have been saved. */
  wasUnanswered?: boolean;
  /** Gives values to the changes that only have a label. */
  lookUp?(changes: Change[]): Promise<void>;
}

export interface Mark {
  change: Change;
  batch: Batch;
}

/** What last happened, for an announcement. */
export interface News {
  type: Batch['kind'] | 'discarded' | 'tooMany';
  count: number;
  /** The first cell that was saved. */
  first?: Change | undefined;
}

/** A table's unsaved changes, and its steps of undo. It is `table['~edits']`, once a row has an editable cell. */
export interface Edits {
  /**
   * Reads each text as its column's editor would, and saves all as one transaction and one step of undo. The empty text
   * clears a cell. If any cell is not editable, cannot be read or is refused, none is saved, and the table shows why.
   * @example
   * table['~edits']?.enter([{ row, column, text: '12.50' }], useLocale());
   */
  enter(cells: readonly (CellAt & { text: string; key?: unknown; seen?: Seen })[], locale: Locale): void;
  /** `row` with the values that its cells show while changes to them are unsaved. `table.rows` has only saved values. */
  shown(row: AnyRow): AnyRow;
  /** A row's unsaved cells, by the column's id. It is another object whenever the edits have changed. */
  marksOf(row: AnyRow): ReadonlyMap<string, Mark> | undefined;
  see(cell: CellAt): Seen;
  /** Saves the changes, after those before them. If one has a problem already, they are only shown. */
  save(changes: Change[], lookUp?: Batch['lookUp']): void;
  unsaved(): readonly Batch[];
  retry(batch: Batch): void;
  discard(batches: readonly Batch[]): void;
  /** Ends a conflict. The batch is sent again once it has no problem left. */
  choose(mark: Mark, whose: 'mine' | 'theirs'): void;
  /** Drops one change. The batch is sent again once it has no problem left. */
  skip(mark: Mark): void;
  undo(): void;
  redo(): void;
  can(kind: 'undo' | 'redo'): boolean;
  news(): News | undefined;
  choices(cell: CellAt, search: string, signal: AbortSignal): Promise<TableChoices>;
  /** Keeps new rows from arriving, so that none moves under an editor, until the function that it gives is called. */
  hold(): () => void;
  released(): Promise<unknown>;
  /** Tells it the settings of the rows on show, whose zone is the one in which times are read. */
  describe(settings: TableSettings): void;
  /** Reads the rows again if they have been edited, which takes each to the group and the list where it now belongs. */
  regroup(): void;
  subscribe(listener: () => void): () => void;
  version(): number;
}
