import type {
  AnyRow,
  ColumnLayout,
  IgnoredParameter,
  Matching,
  TableDescription,
  TableFacets,
  TablePage,
  TableState,
  TableTotals,
} from '@rowcall/tables/protocol';
import type { QueryKey } from '@tanstack/react-query';
import type { Keyed } from '../base/values/row-id.ts';
import type { Edits } from './edits/edit-types.ts';
import type { Grouped, ShownGroup } from './groups/group-types.ts';
import type { TableInstance } from './instance/features.ts';
import type { SelectionStore } from './selection/selection-store.ts';
import type { Paging } from './state/paging.ts';
import type { WriteOptions } from './state/state-store.ts';
import type { Mutate } from './trpc/use-table-api.ts';
import type { StorageProblem } from './views/use-stored-state.ts';
import type { SavedViews } from './views/use-views.ts';

/** What `useQuery` needs to read the options of a filter. */
export interface FacetsQuery {
  queryKey: QueryKey;
  queryFn(context: { signal: AbortSignal }): Promise<TableFacets>;
}

/** A table's data, state and gestures, without markup. `DataTable` and each of its parts draw one. */
export interface TableModel<
  Row extends Keyed = AnyRow,
  State = TableState,
  Inputs = Record<string, unknown>,
  Dialogs extends string = string,
  Run = Mutate,
  Values = unknown,
> {
  /** The rows on show. They stay while newer ones load, and if that fails. Under `groups`, those of the open groups. */
  rows: readonly Row[];
  /**
   * The top level's groups on show, which `paging` then counts. `undefined` while the table shows plain rows.
   * @example
   * const open = (id: string) => table.instance.setExpanded((now) => ({ ...Object(now), [id]: true }));
   */
  groups?: readonly ShownGroup<Row>[] | undefined;
  /** For Rowcall's own parts. */
  readonly '~grouped'?: Grouped<Row> | undefined;
  /** For Rowcall's own parts. `undefined` until a row has an editable cell and the code for it has loaded. */
  readonly '~edits'?: Edits | undefined;
  /** The answer that the rows came from; `undefined` until there is one. Its `count` becomes exact with `totals`. */
  page: TablePage<Row> | undefined;
  /** The table's columns, filters, actions and settings; `undefined` until the first answer. */
  description: TableDescription | undefined;
  /** What is asked of the table, without the defaults and without what the server left out. */
  state: State;
  /**
   * Changes the given fields in one step. Unless `page` or `cursor` is among them, goes back to the first page.
   *
   * @example
   * table.update({ search: 'web' });
   */
  update(change: Partial<State>, options?: WriteOptions): void;
  /** What goes to the app's own procedure with each request. */
  input?: object | undefined;
  /** Whether `groupBy` has an effect: a column is groupable, the table makes its own requests, and its options allow it. */
  canGroup?: boolean;
  /** Where the rows on show are among all rows. */
  paging: Paging;
  /** Whether there are rows after those on show. */
  hasMore: boolean;
  /**
   * Appends the next page to the `rows` of an infinite table. Does nothing while rows are being read.
   *
   * @example
   * if (table.hasMore) table.loadMore();
   */
  loadMore(): void;
  /**
   * Reads the next page ahead of time, for a person who is about to ask for it.
   *
   * @example
   * const onPointerEnter = () => table.prefetchNext();
   */
  prefetchNext(): void;
  /** What the person has set: the open view's layout over that of the preferences. */
  layout: ColumnLayout;
  /**
   * Shows the layout at once, and saves it shortly after.
   *
   * @example
   * table.setLayout({ ...table.layout, pinned: { name: 'start' } });
   */
  setLayout(layout: ColumnLayout): void;
  /** `undefined` unless the table stores views for this person. */
  views: SavedViews | undefined;
  /** Why preferences or views could not be read or saved, with a `retry()`. */
  storageProblem: StorageProblem | null;
  /** Exact counts and summaries for the rows on show. Read when a column has summaries or the count is inexact. */
  totals: TableTotals | undefined;
  /**
   * The options of a faceted filter under the current search and filters, or under those of `instead`. `undefined` if
   * the table has no way to read them.
   *
   * @example
   * const query = table.facetsQuery('status');
   */
  facetsQuery(filter: string, optionSearch?: string, instead?: Omit<Matching, 'timeZone'>): FacetsQuery | undefined;
  /**
   * The histogram of a groupable date or number, under the search and the other filters. `undefined` if it has none.
   * @example
   * const query = table.histogramQuery?.('delay');
   * const bars = query && (await queryClient.fetchQuery(query)).histogram;
   */
  histogramQuery?(filter: string): FacetsQuery | undefined;
  /** `loading` has no rows to show yet; `updating` shows the rows of an earlier state. */
  status: 'loading' | 'updating' | 'ready' | 'error';
  /** Why the rows could not be read. */
  error: { message: string } | null;
  /** Why the exact count could not be read. The rows are still good. */
  totalsError: { message: string } | null;
  /** Whether rows are being read. */
  isFetching: boolean;
  /**
   * Asks again for the page and, if they are needed, the totals.
   *
   * @example
   * table.refresh();
   */
  refresh(): void;
  /** The parts of the URL that the server left out. */
  ignored: readonly IgnoredParameter[];
  /** Why the server refused the last `update` of the search or the filters, which was then taken back. */
  refused?: readonly IgnoredParameter[] | undefined;
  /** Changes with the table, the user and the `input`. Under another scope, the same key may be another record. */
  scope?: string;
  /**
   * TanStack Table over this model. What is called on it reaches the URL, the preferences and the selection.
   * @example
   * table.instance.getColumn('delay')?.setFilterValue({ gte: 60 });
   */
  instance: TableInstance<Row>;
  /** For Rowcall's own parts: `instance`, read so that a tick does not draw the whole table again, with its layout. */
  readonly '~headless'?: { instance: TableInstance<Row>; layout: ColumnLayout; setLayout: unknown };
  /** Whether `rows` answer an earlier state, because those of this one are loading or have failed. */
  isOutdated?: boolean;
  /** Survives paging and sorting. Another search, filter, zone or grouping starts an empty one. */
  selection: SelectionStore<Row>;
  /** The exact number of rows that match `state`; `null` while it is not known. */
  matchingCount: number | null;
  /**
   * Has `matchingCount` fetched for a table that does not count by itself.
   *
   * @example
   * if (table.matchingCount === null) table.requestCount();
   */
  requestCount(): void;
  /**
   * Runs a mutation without any dialog, and refreshes the table. Under `useDataTable`, its name, request and result are
   * typed from the definition.
   * @example
   * const { affected } = await table.mutate('archive', { selection: { keys: [1, 2] }, input: { reason: 'Sold' } });
   */
  mutate: Run;
  /** For the type checker only: the input of each mutation. */
  readonly '~inputs'?: Inputs;
  /** For the type checker only: the stored value of each editable column. */
  readonly '~values'?: Values;
  /** For the type checker only: the names of the `dialog` actions. */
  readonly '~dialogs'?: { names: Dialogs };
}

/** A table whose search and position can be changed, whatever its sort keys and filters are. */
export type DrawableTable<Row extends Keyed> = TableModel<Row, Omit<TableState, 'sort' | 'filters'>, unknown>;

export interface PartProps<Row extends Keyed> {
  table: DrawableTable<Row>;
}

/** Also tells the type checker the inputs of the table's mutations, and the names of its dialogs. */
export interface TypedPartProps<Row extends Keyed, Inputs, Dialogs extends string = string> {
  /** What `useDataTable` or `useQueryTable` returns. */
  table: DrawableTable<Row> & { readonly '~inputs'?: Inputs; readonly '~dialogs'?: { names: Dialogs } };
}

/** The table's TanStack instance, for a part that subscribes to the selection by itself. */
export function instanceOf<Row extends Keyed>(
  table: Pick<TableModel<Row>, 'instance' | '~headless'>,
): TableInstance<Row> {
  return table['~headless']?.instance ?? table.instance;
}
