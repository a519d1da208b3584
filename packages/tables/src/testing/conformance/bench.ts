import assert from 'node:assert/strict';
import { initTRPC, type TRPCUnsetMarker } from '@trpc/server';
import { asInterface } from '../../definition/implementation.ts';
import type { NameSet } from '../../definition/mistakes.ts';
import type { FromMikroOrm } from '../../definition/orm-types.ts';
import type { HasTableTypes } from '../../definition/table.ts';
import type { Tables } from '../../definition/tables.ts';
import type { TableGroups } from '../../protocol/groups.ts';
import type { FacetsInput, RowKey, TableFacets, TableInput, TablePage, TableTotals } from '../../protocol/index.ts';
import type { GroupsInput } from '../../protocol/input.ts';
import type { Orm } from '../../query/orm.ts';
import type { Source } from '../../query/source.ts';
import type { Start as Beginning } from '../../trpc/start-tables.ts';
import { startTables } from '../../trpc/start-tables.ts';
import { type ConformanceData, type ConformanceItem, itemsOf } from './datasets.ts';

/** Stores the records in place of any earlier ones, and says what a table over them starts `from`. */
export type LoadData = (data: ConformanceData) => Promise<Loaded>;

interface Loaded {
  from: Source<object> | readonly object[] | FromMikroOrm<'name', object, never>;
  /** For an entity: makes a new EntityManager. */
  em?: () => FromMikroOrm<'anyEm', unknown, never>;
}

export type Case = readonly [name: string, run: (bench: Bench) => Promise<void>];

const t = initTRPC.context<{ tenant: string }>().create();

/** These cases also run in an app without MikroORM, so its adapter is loaded only for an entity. */
const noOrm: Orm = {
  isEntity: (_value): _value is object => false,
  open: () => Promise.reject(new Error('There is no ORM.')),
  warningOf: () => undefined,
  handleName: 'em',
  handleOf: () => undefined,
  recognizeFailure: () => undefined,
};

type CaseTables = Tables<
  Beginning<{ tenant: string }, object, object, TRPCUnsetMarker, TRPCUnsetMarker, unknown, NameSet<never>>['types']
>;

const tablesOn = (orm: Orm): CaseTables => asInterface(startTables({ procedure: t.procedure }, orm));

async function start<TRecord extends object>({ from, em }: Loaded, key: readonly string[]) {
  const orm = em ? (await import('../../adapters/mikro-orm/mikro-orm.ts')).mikroOrm(em) : noOrm;
  const table = tablesOn(orm).from(from as readonly TRecord[]);
  return Array.isArray(from) ? (table.key(...(key as [never])) as unknown as typeof table) : table;
}

type Start<TRecord extends object> = Awaited<ReturnType<typeof start<TRecord>>>;

/** A mounted table, read the way a client would. */
export interface Reader {
  page(input?: TableInput): Promise<TablePage>;
  keys(input?: TableInput): Promise<RowKey[]>;
  totals(input?: TableInput): Promise<TableTotals>;
  facets(input: FacetsInput): Promise<TableFacets['options']>;
  groups(input: GroupsInput): Promise<TableGroups>;
  /** Asserts that the input is a `BAD_REQUEST` whose message matches. */
  refuses(input: unknown, message: RegExp): Promise<void>;
  /** The keys of all pages, after asserting that numbers and cursors, forwards and back, give the same pages. */
  walk(input: TableInput): Promise<RowKey[][]>;
}

export class Bench {
  readonly #load: LoadData;

  constructor(load: LoadData) {
    this.#load = load;
  }

  /** A table over the data, for the case to define. */
  async table<Data extends ConformanceData>(data: Data): Promise<Start<Data['records'][number]>> {
    return start(await this.#load(data), data.key);
  }

  itemsTable(items: readonly Partial<ConformanceItem>[]): Promise<Start<ConformanceItem>> {
    return this.table({ name: 'items', key: ['id'], records: itemsOf(items) });
  }

  /** The items in a table that offers nearly everything, scoped to the tenant `acme`. */
  async items(items: readonly Partial<ConformanceItem>[]): Promise<Reader> {
    const table = (await this.itemsTable(items))
      .columns((c) => [
        c.text('name').sortable().searchable().filterable(),
        c.text('code').sortable().searchable().filterable(),
        c.number('stock').sortable().searchable().filterable().summarize('sum', 'avg', 'min', 'max', 'count'),
        c.boolean('active').sortable().filterable(),
        c.enum('status', { draft: 'Unpublished', live: 'Live', archived: 'Archived' }).sortable().filterable(),
        c.number('views').sortable().filterable().summarize('sum', 'max'),
        c.money('price').sortable().filterable().summarize('sum', 'min'),
        c.number('ratio').sortable().filterable(),
        c.date('day').sortable().filterable().summarize('min'),
        c.dateTime('at').sortable().filterable().summarize('max'),
        c.list('labels').filterable(),
        c.text('address.city').sortable().filterable(),
        c.text('owner.name').sortable().searchable().filterable(),
        c.text('owner.team.name').sortable().filterable(),
        c.list('tags.name').searchable().filterable(),
        c.count('orders').sortable().filterable().summarize('sum'),
        c.sum('orders.total').sortable().filterable(),
        c.avg('orders.total').sortable().filterable(),
        c.max('orders.total').sortable().filterable(),
      ])
      .filters((f) => [f.relation('owner'), f.list('tags'), f.number('orders.total', { name: 'orderTotal' })])
      .beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.tenant }));
    return read(table);
  }
}

export function read(table: HasTableTypes, name = 'table'): Reader {
  const router = t.router(tablesOn(noOrm).mount({ [name]: table }));
  // Cases also send what the types would stop.
  const api = router.createCaller({ tenant: 'acme' }) as unknown as Record<
    string,
    Record<string, (input: unknown) => never>
  >;
  const call = async <Output>(group: string, input: unknown): Promise<Output> => api[group]?.[name]?.(input) as Output;
  const page = (input?: TableInput): Promise<TablePage> => call('tables', input);
  return {
    page,
    keys: async (input) => keysOf(await page(input)),
    totals: (input) => call('tableTotals', input),
    facets: async (input) => (await call<TableFacets>('tableFacets', input)).options,
    groups: (input) => call('tableGroups', input),
    refuses: (input, message) => assert.rejects(call('tables', input), { code: 'BAD_REQUEST', message }),
    walk: async (input) => walk(page, input, (await call<TableTotals>('tableTotals', input)).filtered),
  };
}

function keysOf({ rows }: TablePage): RowKey[] {
  return rows.map((row) => row._key);
}

async function walk(page: Reader['page'], input: TableInput, filtered: number): Promise<RowKey[][]> {
  const first = await page(input);
  const pages = [first];
  for (let number = 2; number <= Math.ceil(filtered / first.pageSize); number++)
    pages.push(await page({ ...input, page: number }));
  const keys = pages.map(keysOf);
  assert.equal(new Set(keys.flat().map(String)).size, filtered, 'The pages hold each matching row.');
  assert.equal(keys.flat().length, filtered, 'The pages hold no row twice.');
  if (pages.length > 1 && first.nextCursor === null) {
    await assert.rejects(page({ ...input, cursor: 'any' }), /source has no cursors/);
    return keys;
  }
  let at = first;
  for (const [direction, expected] of [
    ['nextCursor', keys.slice(1)],
    ['previousCursor', keys.slice(0, -1).reverse()],
  ] as const) {
    for (const wanted of expected) {
      at = await page({ ...input, cursor: at[direction] ?? assert.fail(`${direction} is missing.`) });
      assert.deepEqual([keysOf(at), at.page], [wanted, null], `${direction} gives the same page as its number.`);
    }
    assert.equal(at[direction], null, `${direction} ends with the rows.`);
  }
  return keys;
}
