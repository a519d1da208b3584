import type { TRPCMiddlewareBuilder, TRPCMiddlewareFunction } from '@trpc/server';
import type { ActionContext, Counting, Scalar, TableInput } from '../protocol/index.ts';
import type { Action, ActionChanges, ActionFactory } from './actions/action-factory-types.ts';
import type { HasColumnTypes } from './columns/column.ts';
import type { ColumnFactory, TypesOfListed, ValueCallback } from './columns/column-factory-types.ts';
import type { DateFormats } from './date-format.ts';
import type { EditOptions } from './edit-options.ts';
import type { ExportOptions } from './export-format.ts';
import type { TextOptions } from './filters/filter-definition.ts';
import type { Filter, FilterFactory } from './filters/filter-factory-types.ts';
import type {
  AfterDataResult,
  ColumnsAddedBy,
  FieldsOfAfterData,
  FieldsOfBeforeQuery,
  PatchBy,
} from './hook-results.ts';
import type { DraftOf, HookOptions } from './hooks.ts';
import type { Limits } from './limits.ts';
import type { MaybePromise } from './maybe-promise.ts';
import type { NameSet, NamesIn, Refuse } from './mistakes.ts';
import type { LeafAt, Path, PathMistake } from './paths.ts';
import type { WhereObject } from './table-shape.ts';
import type { ColumnsOf, Flat, Patched, RowOf, ShapeOf, TableTypes, With } from './table-types.ts';
import type { ViewOptions } from './view-options.ts';

export interface HasTableTypes<T extends TableTypes = TableTypes> {
  /** For the type checker only. */
  readonly '~table': T;
}

type AppSettings = Readonly<Record<string, unknown>>;

export type Middleware<T extends TableTypes, Added> =
  | TRPCMiddlewareBuilder<T['ctx'], T['meta'], Added, T['parsedBaseInput']>
  | TRPCMiddlewareFunction<T['ctx'], T['meta'], object, Added, T['parsedBaseInput']>;

export type WithContext<T extends TableTypes, Added> = With<T, { ctx: Flat<Omit<T['ctx'], keyof Added> & Added> }>;

/** What can be set for all tables, and again for one. Each call returns a new builder. */
export interface Settings<T extends TableTypes> {
  /**
   * The hidden field that form actions send to the page's own origin.
   *
   * @example
   * tables.csrf((ctx) => ({ name: '_token', value: ctx.csrfToken }))
   */
  csrf(token: (ctx: T['ctx']) => { name: string; value: string }): this;
  /**
   * Sets how rows are counted. `auto`, the default, is exact up to 10,000 rows. `none` never counts.
   * Under `auto` and `exact` alike, `useDataTable` draws the rows first and then reads the exact count.
   *
   * @example
   * servers.count('exact')
   */
  count(counting: Counting): this;
  /**
   * The page size of a request that names none. Default: 25.
   *
   * @example
   * servers.pageSize(50)
   */
  pageSize(size: number): this;
  /**
   * The IANA zone of a request that names none. Default: UTC.
   *
   * @example
   * tables.timeZone('Europe/Paris')
   */
  timeZone(zone: string): this;
  /**
   * How dates and timestamps are drawn where a column's own `.date()` names no format.
   *
   * @example
   * tables.dateFormats({ date: { pattern: 'dd.MM.yyyy' }, dateTime: { pattern: 'dd.MM.yyyy HH:mm' } })
   */
  dateFormats(formats: DateFormats): this;
  /**
   * How the search compares text, where a column's own `searchable()` does not say. Default: it ignores case and
   * respects accents.
   *
   * @example
   * tables.search({ unaccent: true })
   */
  search(options: TextOptions): this;
  /**
   * `false` forbids exports. Options are added to those set earlier.
   *
   * @example
   * servers.export({ fileName: 'fleet', authorize: (ctx) => ctx.user.role === 'admin' })
   */
  export(options?: false | ExportOptions<T['ctx']>): this;
  /**
   * Milliseconds after which a statement is cancelled, on PostgreSQL and MariaDB. Default: 30,000.
   *
   * @example
   * servers.timeLimit(5_000)
   */
  timeLimit(milliseconds: number): this;
  /**
   * Changes what one request may ask for. Limits that are left out stay as they were.
   *
   * @example
   * servers.limits({ pageSize: 100 })
   */
  limits(limits: Partial<Limits>): this;
}

/** A table's definition. Each call returns a new table, so one can be derived from another. */
export interface Table<T extends TableTypes> extends HasTableTypes<T>, Settings<T> {
  /**
   * Adds columns. Only what is declared leaves the server. A column can be just its path: it then takes its kind from the
   * schema, is sortable and filterable where it can be, and searchable if it is text.
   *
   * @example
   * tables.from(Server).columns(['name', 'status', 'owner.name'])
   * tables.from(Server).columns((c) => ['name', c.money('monthlyCost').sortable()])
   */
  // One signature, whose list vanishes unless paths are given: overloads would hide which path is wrong, and programs take
  // the type of `c` from this parameter.
  columns<Listed extends HasColumnTypes | string = never, const P extends string = never, AtCall = true>(
    columns:
      | (((c: ColumnFactory<ShapeOf<T>>) => readonly Listed[]) &
          NoInfer<Refuse<PathMistake<T['record'], Listed>, AtCall>>)
      | ([P] extends [never] ? never : string extends P ? never : readonly Path<T['record'], P>[]),
  ): Table<With<T, { columns: T['columns'] | TypesOfListed<ShapeOf<T>, Listed | P> }>>;
  /**
   * Adds filters that need no column, or a name of their own.
   *
   * @example
   * servers.filters((f) => [f.relation('owner')])
   */
  filters<Filters extends Filter>(
    filters: (f: FilterFactory<ShapeOf<T>>) => readonly Filters[],
  ): Table<With<T, { filters: T['filters'] | Filters['~filter'] }>>;
  /**
   * Adds rules for all editable cells: who may edit a row, what a whole row must satisfy, and what happens once it is saved.
   * Those of an earlier call stay.
   *
   * @example
   * servers.edits({
   *   reads: ['status'],
   *   authorize: ({ record, ctx }) => ctx.user.role === 'admin' && record.status !== 'failed',
   *   afterSave: ({ changes, em }) => changes.forEach(({ key, column, from, to }) => em.create(Audit, { key, column, from, to })),
   * })
   */
  edits<const Reads extends string = never>(options: EditOptions<ShapeOf<T>, Reads, T['key']>): this;
  /**
   * Adds actions to the toolbar.
   *
   * @example
   * servers.globalActions((a) => [a.link('create', { href: '/servers/new' })])
   */
  globalActions: AddActions<T, 'global'>;
  /**
   * Adds actions to each row.
   *
   * @example
   * servers.rowActions((a) => [a.link('open', { href: (server) => `/servers/${server.id}` })])
   */
  rowActions: AddActions<T, 'row'>;
  /**
   * Adds actions on the selected rows.
   *
   * @example
   * servers.batchActions((a) => [a.mutation('tally', { run: ({ records }) => records.length })])
   */
  batchActions: AddActions<T, 'batch'>;
  /**
   * Replaces some options of an action that the table has, such as one from the table that it was derived from.
   *
   * @example
   * servers.changeAction('row', 'reboot', { label: 'Restart', confirm: true })
   */
  changeAction<Context extends ActionContext, const Reads extends string = never>(
    context: Context,
    name: string,
    options: ActionChanges<ShapeOf<T>, Context, Reads>,
  ): this;
  /**
   * The table without an action, and without its procedure. A menu's mutations must be removed before it.
   *
   * @example
   * servers.withoutAction('row', 'delete')
   */
  withoutAction<Context extends ActionContext, const Name extends string>(
    context: Context,
    name: Name,
  ): Table<With<T, { mutations: Exclude<T['mutations'], { context: Context; name: Name }> }>>;
  /**
   * Adds a column of checkboxes; `false` removes all. Default: one, if the caller has a batch action. The first is the
   * selection that mutations get, by key. Batch links and forms get each column's identifiers under its `parameter`.
   *
   * @example
   * servers.checkboxes({ parameter: 'host', identifier: 'name' })
   */
  checkboxes<const P extends string = never, const Reads extends string = never>(
    options?:
      | false
      | {
          /** The name under which batch links and forms get the identifiers. Default: `id`. */
          parameter?: string;
          /** Names the column of checkboxes. */
          label?: string;
          /** What stands for a row. Default: the key. */
          identifier?: Path<T['record'], P> | ValueCallback<ShapeOf<T>, Reads, Scalar | null>;
        },
  ): this;
  /**
   * Adds a permanent filter, which no request can lift.
   *
   * @example
   * servers.where((ctx) => ({ tenant: ctx.user.tenant }))
   */
  where(where: WhereObject<T['record']> | ((ctx: T['ctx']) => MaybePromise<WhereObject<T['record']>>)): this;
  /**
   * Lifts MikroORM's entity filters of these names, for this table and the relations that it reads. All others stay.
   *
   * @example
   * servers.withoutEntityFilters('softDelete').where({ archivedAt: { $ne: null } })
   */
  withoutEntityFilters(...names: [string, ...string[]]): this;
  /**
   * The order of a request that names none. A leading `-` descends. Default: the key, ascending.
   *
   * @example
   * servers.defaultSort('-name')
   */
  defaultSort(...keys: (ColumnsOf<T>['id'] | `-${ColumnsOf<T>['id']}`)[]): this;
  /**
   * Loads these relations for callbacks that get the whole entity. Those that columns lead through are loaded anyway.
   *
   * @example
   * servers.populate('tags')
   */
  populate<const P extends string>(...paths: Path<T['record'], P>[]): this;
  /**
   * Sends values to the browser, each to the handler that is registered there under its name.
   *
   * @example
   * servers.settings({ poll: 5 })
   */
  settings(settings: AppSettings | ((ctx: T['ctx']) => MaybePromise<AppSettings>)): this;
  /**
   * The fields that identify an element of an array (default: `id`), or a row of a view or a virtual entity. Together
   * they must be unique, and never NULL.
   *
   * @example
   * tables.from([{ code: 'FR' }]).key('code')
   */
  key<const Names extends readonly [keyof T['record'] & string, ...(keyof T['record'] & string)[]]>(
    ...names: Names
  ): Table<With<T, { key: KeyOf<T['record'], Names> }>>;
  /**
   * Keeps each user's preferences and saved views, and adds `tableViews.<table>`.
   *
   * @example
   * servers.views({ owner: (ctx) => ctx.user.id, store: (ctx) => mikroOrmViewStore(ctx.em) })
   */
  views(options: ViewOptions<T['ctx']>): Table<With<T, { hasViews: true }>>;
  /**
   * Adds tRPC middleware to all of this table's procedures.
   *
   * @example
   * servers.use(({ next }) => next({ ctx: { startedAt: Date.now() } }))
   */
  use<Added>(middleware: Middleware<T, Added>): Table<WithContext<T, Added>>;
  /**
   * Runs before every read and every action, after the global hooks.
   *
   * @example
   * servers.beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.user.tenant }))
   */
  beforeQuery<Result>(hook: (options: HookOptions<T> & { query: DraftOf<T> }) => Result): Table<
    With<
      T,
      {
        hookColumns: T['hookColumns'] | ColumnsAddedBy<Awaited<Result>>;
        otherFields: NameSet<NamesIn<T['otherFields']> | FieldsOfBeforeQuery<Awaited<Result>>>;
      }
    >
  >;
  /**
   * Runs on the mapped rows, after the global hooks. It returns new rows, or nothing to keep them.
   *
   * @example
   * servers.afterData(({ rows }) => rows.map((row) => ({ ...row, url: `https://${row.name}.example` })))
   */
  afterData<Result extends MaybePromise<AfterDataResult>>(
    hook: (options: HookOptions<T> & { rows: RowOf<T>[] }) => Result,
  ): Table<
    With<
      T,
      {
        hookPatch: Patched<T['hookPatch'], PatchBy<RowOf<T>, Awaited<Result>>>;
        otherFields: NameSet<NamesIn<T['otherFields']> | FieldsOfAfterData<RowOf<T>, Awaited<Result>>>;
      }
    >
  >;
  /**
   * The table without its own hooks, the global ones, or (the default) both. Middleware stays.
   *
   * @example
   * servers.withoutHooks('global')
   */
  withoutHooks<Which extends 'table' | 'global' = 'table' | 'global'>(
    which?: Which,
  ): Table<
    With<
      T,
      {
        hookColumns: 'table' extends Which ? never : T['hookColumns'];
        hookPatch: 'table' extends Which ? unknown : T['hookPatch'];
        globalColumns: 'global' extends Which ? never : T['globalColumns'];
        globalPatch: 'global' extends Which ? unknown : T['globalPatch'];
      }
    >
  >;
  /**
   * Takes requests of another shape in `tables` and `tableTotals`, and as `customInput` in facets, exports and
   * selections. What it returns is checked like any input. `ctx` is that of the app's procedure, before any `use()`.
   *
   * @example
   * servers.parseInput(({ term }: { term: string }, ctx) => ({ search: term, timeZone: ctx.user.timeZone }))
   */
  parseInput<Input>(
    parse: (input: Input, ctx: T['procedureContext']) => MaybePromise<TableInput>,
  ): Table<With<T, { customInput: Input }>>;
  /** Takes a parser whose optional second parameter is not the context, such as a schema's `parse`. */
  parseInput<Input>(parse: (input: Input) => MaybePromise<TableInput>): Table<With<T, { customInput: Input }>>;
}

type AddActions<T extends TableTypes, Context extends ActionContext> = <Actions extends Action<Context>>(
  actions: (a: ActionFactory<ShapeOf<T>, Context>) => readonly Actions[],
) => Table<With<T, { mutations: T['mutations'] | Actions['~action']['mutations'] }>>;

type KeyOf<TRecord, Names extends readonly (keyof TRecord)[]> = Names extends readonly [
  infer Only extends keyof TRecord,
]
  ? KeyPart<TRecord, Only>
  : { [Index in keyof Names]: KeyPart<TRecord, Names[Index]> };

type KeyPart<TRecord, Name> = string extends keyof TRecord
  ? TRecord[Name & keyof TRecord]
  : LeafAt<TRecord, Name & string>;
