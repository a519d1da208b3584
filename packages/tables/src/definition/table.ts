import type { TRPCMiddlewareBuilder, TRPCMiddlewareFunction } from '@trpc/server';
import type { EntitySchema, Primary } from '../adapters/mikro-orm/entity-types.ts';
import type { ActionContext, AnyRow, Counting, RowKey, Scalar, TableInput } from '../protocol/index.ts';
import type { Source } from '../query/source.ts';
import type { ActionKind, ActionSettings } from './actions/action-definition.ts';
import type { Action, ActionFactory } from './actions/action-factory-types.ts';
import type { AnyColumn, HasColumnTypes } from './columns/column.ts';
import type { ColumnKind } from './columns/column-definition.ts';
import type { ColumnFactory, ValueCallback } from './columns/column-factory-types.ts';
import type { ExportOptions } from './export-format.ts';
import type { FieldMistakes } from './field-check.ts';
import type { FilterKind, FilterSettings } from './filters/filter-definition.ts';
import type { Filter, FilterFactory } from './filters/filter-factory-types.ts';
import type {
  AfterDataResult,
  ColumnsAddedBy,
  DraftOf,
  FieldsOfAfterData,
  FieldsOfBeforeQuery,
  HookOptions,
  PatchBy,
} from './hooks.ts';
import type { Limits } from './limits.ts';
import type { MaybePromise } from './maybe-promise.ts';
import type { NameSet, NamesIn, Refuse } from './mistakes.ts';
import type { Path } from './paths.ts';
import type { Mounted } from './procedure-types.ts';
import type { WhereObject } from './table-shape.ts';
import type { ColumnsOf, Flat, Patched, RowOf, ShapeOf, TableTypes, With } from './table-types.ts';
import type { ViewOptions } from './view-options.ts';

export interface HasTableTypes<T extends TableTypes = TableTypes> {
  /** For the type checker only. */
  readonly '~table': T;
}

type AppSettings = Readonly<Record<string, unknown>>;

type Middleware<T extends TableTypes, Added> =
  | TRPCMiddlewareBuilder<T['ctx'], T['meta'], Added, T['parsedBaseInput']>
  | TRPCMiddlewareFunction<T['ctx'], T['meta'], object, Added, T['parsedBaseInput']>;

type WithContext<T extends TableTypes, Added> = With<T, { ctx: Flat<Omit<T['ctx'], keyof Added> & Added> }>;

/** What can be set for all tables, and again for one. Each call returns a new builder. */
interface Settings<T extends TableTypes> {
  /** The hidden field that form actions send to the page's own origin. */
  csrf(token: (ctx: T['ctx']) => { name: string; value: string }): this;
  /** `auto`, the default, is exact up to 10,000 rows. `none` never counts. */
  count(counting: Counting): this;
  /** The page size of a request that names none. Default: 25. */
  pageSize(size: number): this;
  /** The IANA zone of a request that names none. Default: UTC. */
  timeZone(zone: string): this;
  /** `false` forbids exports. Options are added to those set earlier. */
  export(options?: false | ExportOptions<T['ctx']>): this;
  /** Milliseconds after which a statement is cancelled, on PostgreSQL and MariaDB. Default: 30,000. */
  timeLimit(milliseconds: number): this;
  limits(limits: Partial<Limits>): this;
}

/** A table's definition. Each call returns a new table, so one can be derived from another. */
export interface Table<T extends TableTypes> extends HasTableTypes<T>, Settings<T> {
  /** Adds columns. Only what is declared leaves the server. */
  columns<Columns extends HasColumnTypes>(
    columns: (c: ColumnFactory<ShapeOf<T>>) => readonly Columns[],
  ): Table<With<T, { columns: T['columns'] | Columns['~column'] }>>;
  /** Adds filters that need no column, or a name of their own. */
  filters<Filters extends Filter>(
    filters: (f: FilterFactory<ShapeOf<T>>) => readonly Filters[],
  ): Table<With<T, { filters: T['filters'] | Filters['~filter'] }>>;
  /** Adds actions to the toolbar. */
  globalActions: AddActions<T, 'global'>;
  /** Adds actions to each row. */
  rowActions: AddActions<T, 'row'>;
  /** Adds actions on the selected rows. */
  batchActions: AddActions<T, 'batch'>;
  /**
   * Adds a column of checkboxes; `false` removes all. Default: one, if the caller has a batch action. The first is the
   * selection that mutations get, by key. Batch links and forms get each column's identifiers under its `parameter`.
   */
  checkboxes<const P extends string = never, const Reads extends string = never>(
    options?:
      | false
      | {
          /** Default: `id`. */
          parameter?: string;
          label?: string;
          /** Default: the key. */
          identifier?: Path<T['record'], P> | ValueCallback<ShapeOf<T>, Reads, Scalar | null>;
        },
  ): this;
  /** Adds a permanent filter, which no request can lift. */
  where(where: WhereObject<T['record']> | ((ctx: T['ctx']) => MaybePromise<WhereObject<T['record']>>)): this;
  /** The order of a request that names none: `defaultSort('-seenAt', 'name')`. Default: the key, ascending. */
  defaultSort(...keys: (ColumnsOf<T>['id'] | `-${ColumnsOf<T>['id']}`)[]): this;
  /** Loads these relations for callbacks that get the whole entity. Those that columns lead through are loaded anyway. */
  populate<const P extends string>(...paths: Path<T['record'], P>[]): this;
  /** Sends values to the browser, each to the handler that is registered there under its name. */
  settings(settings: AppSettings | ((ctx: T['ctx']) => MaybePromise<AppSettings>)): this;
  /** The fields that identify an element of an array. Default: `id`. */
  key<const Names extends readonly [keyof T['record'] & string, ...(keyof T['record'] & string)[]]>(
    ...names: Names
  ): Table<With<T, { key: KeyOf<T['record'], Names> }>>;
  /** Keeps each user's preferences and saved views, and adds `tableViews.<table>`. */
  views(options: ViewOptions<T['ctx']>): Table<With<T, { hasViews: true }>>;
  /** Adds tRPC middleware to all of this table's procedures. */
  use<Added>(middleware: Middleware<T, Added>): Table<WithContext<T, Added>>;
  /** Runs before every read and every action, after the global hooks. */
  beforeQuery<Result>(hook: (options: HookOptions<T> & { query: DraftOf<T> }) => Result): Table<
    With<
      T,
      {
        hookColumns: T['hookColumns'] | ColumnsAddedBy<Awaited<Result>>;
        otherFields: NameSet<NamesIn<T['otherFields']> | FieldsOfBeforeQuery<Awaited<Result>>>;
      }
    >
  >;
  /** Runs on the mapped rows, after the global hooks. It returns new rows, or nothing to keep them. */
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
  /** The table without its own hooks, the global ones, or (the default) both. Middleware stays. */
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
  /** Takes requests of another shape in `tables` and `tableTotals`. What it returns is checked like any input. */
  parseInput<Input>(parse: (input: Input) => MaybePromise<TableInput>): Table<With<T, { customInput: Input }>>;
}

type AddActions<T extends TableTypes, Context extends ActionContext> = <Actions extends Action<Context>>(
  actions: (a: ActionFactory<ShapeOf<T>, Context>) => readonly Actions[],
) => Table<With<T, { mutations: T['mutations'] | Actions['~action']['mutations'] }>>;

type KeyOf<TRecord, Names extends readonly (keyof TRecord)[]> = Names extends readonly [
  infer Only extends keyof TRecord,
]
  ? TRecord[Only]
  : { [Index in keyof Names]: TRecord[Names[Index] & keyof TRecord] };

type Over<T extends TableTypes, TRecord, Origin = T['origin'], Fields = never> = Table<
  With<
    T,
    {
      record: TRecord;
      origin: Origin;
      otherFields: NameSet<NamesIn<T['otherFields']> | Fields>;
      key: [Primary<TRecord>] extends [RowKey] ? Primary<TRecord> : RowKey;
    }
  >
>;

type Rows<TRecord> = readonly TRecord[] | Source<TRecord>;

/** What all tables of an app share. Each call returns a new one; tables made earlier do not change. */
export interface Tables<T extends TableTypes> extends Settings<T> {
  /** Starts a table over an entity from `defineEntity`. */
  from<Entity>(entity: { readonly '~entity': Entity }): Over<T, Entity>;
  /** Starts a table over an entity class or schema. */
  from<Entity extends object>(
    entity: (abstract new (...args: never[]) => Entity) | EntitySchema<Entity>,
  ): Over<T, Entity>;
  /** Starts a table over an array, or over a function of the context that returns one. */
  from<TRecord extends object>(
    rows: readonly TRecord[] | ((ctx: T['ctx']) => MaybePromise<readonly TRecord[]>),
  ): Over<T, TRecord, NameSet<'array'>>;
  /** Starts a table over a Source, or over a function of the context that returns a Source or an array. */
  from<TRecord extends object>(
    rows: Rows<TRecord> | ((ctx: T['ctx']) => MaybePromise<Rows<TRecord>>),
  ): Over<T, TRecord, T['origin'], string>;
  /**
   * Gives a table that was made earlier the global hooks and middleware that it lacks. They run before its own.
   *
   * @example
   * const scoped = tables.beforeQuery(tenantScope);
   * scoped.mount({ servers: scoped.adopt(servers) });
   */
  adopt<Own extends TableTypes>(
    table: HasTableTypes<Own>,
  ): Table<
    With<
      Own,
      {
        globalColumns: Own['globalColumns'] | T['globalColumns'];
        globalPatch: Patched<Own['globalPatch'], T['globalPatch']>;
        otherFields: NameSet<NamesIn<Own['otherFields']> | NamesIn<T['otherFields']>>;
      }
    >
  >;
  /**
   * The routers `tables`, `tableTotals` and so on, to spread into the app's. Each key becomes a table's name. A table
   * keeps the hooks and middleware that it was made with, and `mount` warns if it lacks any of this builder's.
   */
  mount<All extends Record<string, HasTableTypes>, AtCall = true>(
    tables: All & { [Name in keyof NoInfer<All>]: Refuse<FieldMistakes<All[Name]['~table']>, AtCall> },
  ): Mounted<All>;
  /** Keeps each user's preferences and saved views, and adds `tableViews.<table>` for every table. */
  views(options: ViewOptions<T['ctx']>): Tables<With<T, { hasViews: true }>>;
  /** Adds tRPC middleware to every table's procedures. */
  use<Added>(middleware: Middleware<T, Added>): Tables<WithContext<T, Added>>;
  /** Runs before every read and every action of every table. Naming a field that a table lacks is an error. */
  beforeQuery<Result>(hook: (options: HookOptions<T> & { query: DraftOf<T> }) => Result): Tables<
    With<
      T,
      {
        globalColumns: T['globalColumns'] | ColumnsAddedBy<Awaited<Result>>;
        otherFields: NameSet<NamesIn<T['otherFields']> | FieldsOfBeforeQuery<Awaited<Result>>>;
      }
    >
  >;
  /** Runs on every table's mapped rows. It returns new rows, or nothing to keep them. */
  afterData<Result extends MaybePromise<AfterDataResult>>(
    hook: (options: HookOptions<T> & { rows: AnyRow[] }) => Result,
  ): Tables<
    With<
      T,
      {
        globalPatch: Patched<T['globalPatch'], PatchBy<AnyRow, Awaited<Result>>>;
        otherFields: NameSet<NamesIn<T['otherFields']> | FieldsOfAfterData<AnyRow, Awaited<Result>>>;
      }
    >
  >;
  /** Takes requests of another shape in `tables` and `tableTotals`. What it returns is checked like any input. */
  parseInput<Input>(parse: (input: Input) => MaybePromise<TableInput>): Tables<With<T, { customInput: Input }>>;
  /** Adds options and behaviour to a kind of filter and its descendants. */
  extendFilters<Names extends string, Inherited, Options extends object = object>(
    kind: FilterKind<Names, Inherited>,
    extension: { defaults?: Options; build: (filter: FilterSettings, options: Options & Inherited) => FilterSettings },
  ): Tables<With<T, { filterExtensions: T['filterExtensions'] | { kind: Names; options: Options } }>>;
  /** Adds options and behaviour to a kind of action and its descendants. */
  extendActions<Names extends string, Inherited, Options extends object = object>(
    kind: ActionKind<Names, Inherited>,
    extension: { defaults?: Options; build: (action: ActionSettings, options: Options & Inherited) => ActionSettings },
  ): Tables<With<T, { actionExtensions: T['actionExtensions'] | { kind: Names; options: Options } }>>;
  /** Adds options and behaviour to a kind of column and its descendants. */
  extendColumns<Names extends string, Inherited, Options extends object = object>(
    kind: ColumnKind<Names, Inherited>,
    extension: { defaults?: Options; build: (column: AnyColumn, options: Options & Inherited) => HasColumnTypes },
  ): Tables<With<T, { columnExtensions: T['columnExtensions'] | { kind: Names; options: Options } }>>;
}
