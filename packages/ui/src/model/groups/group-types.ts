import type { AnyRow, Group, GroupKey, TableState } from '@rowcall/tables/protocol';

/** A group on show. Its `id` opens it in the `expanded` state of the table's instance. */
export interface ShownGroup<Row = AnyRow> extends Group {
  /** Its key in the `expanded` state of the table's instance. */
  id: string;
  /** The groups above it, from the outermost, and then itself. */
  within: readonly GroupKey[];
  /** The `id` of each of those. */
  path: readonly string[];
  /** Its part of the group above it, or of all matching rows, from 0 to 1. `undefined` until those are counted. */
  share: number | undefined;
  /** Its place among the groups of its level on all pages, from 1. */
  position: number;
  /** `undefined` while it is closed. */
  contents: GroupContents<Row> | undefined;
}

/** One page of an open group: its subgroups or, at the last level, its rows. */
export interface GroupContents<Row = AnyRow> {
  groups: readonly ShownGroup<Row>[];
  rows: readonly Row[];
  /** From 1. */
  page: number;
  pageSize: number;
  /** How many subgroups or rows there are on all pages. */
  total: number;
  /** Meanwhile the last page that was read stays, if there is one. */
  isLoading: boolean;
  error: { message: string } | null;
  goTo(page: number): void;
  retry(): void;
}

/** What Rowcall's own parts need of a grouped table, beside its `groups`. */
export interface Grouped<Row = AnyRow> {
  /** The state that the groups on show answer. */
  state: TableState;
  /** The top level. Its `rows` are those of all open groups. */
  top: GroupContents<Row>;
  /** The `path` of each row's group, by the row's id. */
  places: ReadonlyMap<string, readonly string[]>;
  /** The ids of the open groups, as TanStack Table keeps them. */
  expanded: Record<string, boolean>;
  /** The `openGroups` that such ids stand for. */
  openGroupsOf(expanded: Record<string, boolean>): TableState['openGroups'];
  /** Adds to a change of the state what follows from it for the groups. */
  complete(change: TableState, before: TableState): TableState;
}
