import {
  type ColumnDescription,
  decodeTableState,
  type Filters,
  type FilterValue,
  type Matching,
  type TableDescription,
  type TableInput,
  type TablePage,
  type TableTotals,
} from '@rowcall/tables/protocol';
import { initTRPC, TRPCError } from '@trpc/server';
import superjson from 'superjson';
import { connect } from './connect.tsx';

export interface Part {
  _key: bigint;
  name: string;
  madeAt: Date;
}

type PartFilters = Filters<{ name: FilterValue<'eq', string> }>;
type PartsInput = TableInput<'name' | 'madeAt', PartFilters>;

export function column(name: string, kinds: string[], more: Partial<ColumnDescription> = {}): ColumnDescription {
  const plain = {
    align: 'start',
    sortable: true,
    visibility: 'shown',
    displays: [],
    props: {},
    summaries: [],
  } as const;
  return { name, id: name, label: name, kinds, ...plain, ...more };
}

const parts: readonly Part[] = Array.from({ length: 5 }, (_, index) => ({
  _key: 9007199254740992n + BigInt(index),
  name: `part ${index + 1}`,
  madeAt: new Date(Date.UTC(2024, 0, index + 1)),
}));

const description: TableDescription = {
  name: 'parts',
  columns: [
    column('name', ['text']),
    column('madeAt', ['dateTime']),
    column('_key', ['data'], { visibility: 'hidden' }),
  ],
  filters: [],
  actions: [],
  settings: {
    pageSize: 2,
    maxPageSize: 50,
    sort: [{ id: 'madeAt', desc: true }],
    timeZone: 'UTC',
    defaultTimeZone: 'UTC',
    counting: 'auto',
    searchable: true,
    hasRowActions: false,
    storesViews: false,
    exportFormats: [],
    checkboxes: [],
    app: {},
  },
};

function matching(search = ''): Part[] {
  return parts.filter((part) => part.name.includes(search));
}

/** Pages and searches five rows. It does not sort, and refuses a search for `secret`. */
export function readPage(input: PartsInput | undefined, count?: TablePage['count']): TablePage<Part> {
  const { state, ignored } = decodeTableState(input?.searchParams ?? '', description, ({ search }) => {
    if (search === 'secret') throw new Error('That search is not allowed.');
  });
  const { page = 1, pageSize = 2, search } = { ...input, ...state };
  const found = matching(search);
  return {
    rows: found.slice((page - 1) * pageSize, page * pageSize),
    page,
    pageSize,
    count: count === undefined ? { value: found.length, exact: true } : count,
    nextCursor: null,
    previousCursor: null,
    table: description,
    ignored,
  };
}

/** A tRPC server that speaks the protocol, with clients that reach it without a network. */
export function createPartsApi() {
  const calls: { path: string; input: unknown }[] = [];
  const server = { refusing: false, refusingTotals: false };
  const t = initTRPC.create({ transformer: superjson });
  const procedure = t.procedure.use(async ({ path, getRawInput, next }) => {
    calls.push({ path, input: await getRawInput() });
    if (server.refusing || (server.refusingTotals && path.startsWith('tableTotals')))
      throw new TRPCError({ code: 'FORBIDDEN', message: 'Not for you.' });
    return next();
  });
  const table = procedure.input((input) => input as PartsInput | undefined);
  const router = t.router({
    tables: {
      parts: table.query(({ input }) => readPage(input)),
      uncounted: table.query(({ input }) => readPage(input, null)),
      stock: procedure
        .input((input) => input as PartsInput & { shop: string })
        .query(({ input }) => readPage(input, { value: 3, exact: false })),
    },
    tableTotals: {
      stock: procedure
        .input((input) => input as Matching<PartFilters> & { shop: string })
        .query(({ input }): TableTotals => ({ total: 5, filtered: matching(input.search).length, summaries: {} })),
    },
  });
  return { ...connect(router), router, caller: router.createCaller({}), calls, server };
}
