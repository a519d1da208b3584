import type {
  AnyRow,
  CellChange,
  ChoicesInput,
  EditOutcome,
  TableChoices,
  TableGroups,
  TableInput,
  TablePage,
  TableSettings,
} from '@rowcall/tables/protocol';
import { hashKey, type InfiniteData, type Query, type QueryClient } from '@tanstack/react-query';
import { whileOnline } from '../../base/failures/while-online.ts';
import { rowId } from '../../base/values/row-id.ts';
import type { Connection } from '../trpc/use-table-api.ts';
import type { CellAt, CellValue } from './edit-types.ts';
import { keepGroups } from './keep-groups.ts';

/** What edits need of a table's procedures and of its cached rows. */
export interface EditServer {
  describe(settings: TableSettings): void;
  timeZone(): string;
  limits(): { cells: number; labels: number };
  save(changes: CellChange[]): Promise<EditOutcome<AnyRow>>;
  choices(at: CellAt, wanted: Pick<ChoicesInput, 'search' | 'labels'>, signal?: AbortSignal): Promise<TableChoices>;
  /** Puts the rows in the place of their older selves, without moving any, and reads the figures again. */
  show(rows: readonly AnyRow[]): void;
  showCell(at: CellAt, value: CellValue): void;
  refresh(): void;
  regroup(): void;
}

export function createEditServer(client: QueryClient, connection: Connection): EditServer {
  let settings: TableSettings | undefined;
  const { procedures, name, input, user } = connection;
  const invalidate = (router: string, refetchType: 'active' | 'none' = 'active'): void =>
    void client.invalidateQueries({ queryKey: procedures.pathKey([router, name]), refetchType });

  /** Under another user or `input`, the same key may be another record. */
  const isOwn = ({ queryKey }: Query, router: string): boolean => {
    const asked = queryKey.at(-1) as { input?: TableInput; user?: string };
    const { page, pageSize, cursor, sort, search, filters, timeZone, searchParams, deferCount, within, ...own } =
      asked.input ?? {};
    const fields = router === 'tableGroups' ? { ...own, by: undefined } : own;
    return asked.user === user && hashKey([fields]) === hashKey([{ ...input }]);
  };

  const cache = client.getQueryCache();
  const ownQueries = (router: string): Query[] =>
    cache.findAll({ queryKey: procedures.pathKey([router, name]), predicate: (query) => isOwn(query, router) });

  /** Acts on the answer that a query is waiting for, before that is drawn. A later request calls it off. */
  const onArrival = (query: Query, act: (query: Query) => void): void => {
    if (query.state.fetchStatus === 'idle') return;
    const request = query.promise;
    const stop = cache.subscribe((event) => {
      if (event.query !== query) return;
      const hasArrived = event.type === 'updated' && event.action.type === 'success' && !event.action.manual;
      const isSame = query.promise === request;
      if (hasArrived || event.type === 'removed' || !isSame) stop();
      if (hasArrived && isSame) act(query);
    });
  };

  const replaceRows = (replace: (row: AnyRow) => AnyRow): void => {
    const inPage = (page: TablePage): TablePage => ({ ...page, rows: page.rows.map(replace) });
    const patch = ({ queryKey, state }: Query): void => {
      const data = state.data as TablePage | InfiniteData<TablePage> | undefined;
      if (data)
        client.setQueryData(queryKey, 'pages' in data ? { ...data, pages: data.pages.map(inPage) } : inPage(data));
    };
    for (const query of ownQueries('tables')) {
      patch(query);
      // An answer that is on its way may have been read before the change.
      onArrival(query, patch);
    }
    // Order and membership are put right by the next read, and not under the person's hand.
    invalidate('tables', 'none');
    for (const router of ['tableTotals', 'tableGroups', 'tableFacets']) invalidate(router);
    for (const query of ownQueries('tableGroups')) {
      const before = query.state.data as TableGroups | undefined;
      if (before)
        onArrival(query, ({ queryKey }) =>
          client.setQueryData<TableGroups>(queryKey, (after) => after && keepGroups(before, after)),
        );
    }
  };

  // The casts give each procedure the output that the protocol promises.
  return {
    describe(latest) {
      settings = latest;
    },
    timeZone: () => settings?.timeZone ?? 'UTC',
    limits: () => ({ cells: settings?.limits?.editCells ?? Infinity, labels: settings?.limits?.listLength ?? 100 }),
    save: (changes) =>
      whileOnline(() => procedures.mutate(['tableEdits', name], { ...input, changes })) as Promise<EditOutcome<AnyRow>>,
    choices: ({ row, column }, wanted, signal = new AbortController().signal) =>
      whileOnline(() =>
        procedures.query(['tableChoices', name], { ...input, key: row._key, column: column.id, ...wanted }, signal),
      ) as Promise<TableChoices>,
    show(rows) {
      const byId = new Map(rows.map((row) => [rowId(row), row]));
      replaceRows((row) => byId.get(rowId(row)) ?? row);
    },
    showCell({ row: edited, column }, { value, cell }) {
      replaceRows((row) =>
        rowId(row) === rowId(edited)
          ? { ...row, [column.name]: cell, _stored: { ...row._stored, [column.id]: value } }
          : row,
      );
      // What the server works out from the value, such as a link, comes only with the row.
      invalidate('tables');
    },
    regroup() {
      const predicate = ({ state }: Query): boolean => state.isInvalidated;
      void client.refetchQueries({ queryKey: procedures.pathKey(['tables', name]), type: 'active', predicate });
    },
    refresh() {
      for (const router of ['tables', 'tableTotals', 'tableGroups']) invalidate(router);
    },
  };
}
