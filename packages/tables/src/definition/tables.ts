import type { AnyRow, RowKey, TableInput } from '../protocol/index.ts';
import type { Source } from '../query/source.ts';
import type { AboutAction, ActionKind, ActionSettings } from './actions/action-definition.ts';
import type { AnyColumn, HasColumnTypes } from './columns/column.ts';
import type { ColumnKind } from './columns/column-definition.ts';
import type { DrizzleRecord, DrizzleTable } from './drizzle-record.ts';
import type { FieldMistakes } from './field-check.ts';
import type { FilterKind, FilterSettings } from './filters/filter-definition.ts';
import type {
  AfterDataResult,
  ColumnsAddedBy,
  FieldsOfAfterData,
  FieldsOfBeforeQuery,
  PatchBy,
} from './hook-results.ts';
import type { DraftOf, HookOptions } from './hooks.ts';
import type { MaybePromise } from './maybe-promise.ts';
import type { NameSet, NamesIn, Refuse } from './mistakes.ts';
import type { FromMikroOrm, Primary } from './orm-types.ts';
import type { Mounted } from './procedure-types.ts';
import type { HasTableTypes, Middleware, Settings, Table, WithContext } from './table.ts';
import type { Patched, TableTypes, With } from './table-types.ts';
import type { ViewOptions } from './view-options.ts';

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

type RecordFrom<Factories extends TableTypes['sourceFactories'], Data> = Factories extends unknown
  ? Data extends Factories['data']
    ? Factories['record']
    : never
  : never;

/** What all tables of an app share. Each call returns a new one; tables made earlier do not change. */
export interface Tables<T extends TableTypes> extends Settings<T> {
  /** For the type checker only. */
  readonly '~tables': T;
  /**
   * Starts a table over an entity from `defineEntity`.
   *
   * @example
   * tables.from(Server).columns((c) => [c.text('name')])
   */
  from<Entity>(entity: { readonly '~entity': Entity }): Over<T, Entity>;
  /**
   * Starts a table over one of Drizzle's tables or views.
   *
   * @example
   * tables.from(schema.servers)
   */
  from<From extends DrizzleTable>(
    table: From,
  ): Over<T, DrizzleRecord<T['origin'] extends { schema: infer Schema } ? Schema : unknown, From>>;
  /** Starts a table over an array, or over a function of the context that returns one. */
  from<TRecord extends object>(
    rows: readonly TRecord[] | ((ctx: T['ctx']) => MaybePromise<readonly TRecord[]>),
  ): Over<T, TRecord, NameSet<'array'>>;
  // This follows an overload that takes a function, or the parameter of `(ctx) => …` would get no type.
  /** Starts a table over an entity class or schema. */
  from<Entity extends object>(
    entity: (abstract new (...args: never[]) => Entity) | FromMikroOrm<'schema', Entity, never>,
  ): Over<T, Entity>;
  /** Starts a table over a Source, or over a function of the context that returns a Source or an array. */
  from<TRecord extends object>(
    rows: Rows<TRecord> | ((ctx: T['ctx']) => MaybePromise<Rows<TRecord>>),
  ): Over<T, TRecord, T['origin'], string>;
  /** Starts a table over data that a factory of `extendSources` takes, or over a function of the context that returns it. */
  from<Data extends T['sourceFactories']['data']>(
    data: ((ctx: T['ctx']) => MaybePromise<Data>) | Data,
  ): Over<T, RecordFrom<T['sourceFactories'], Data>, T['origin'], string>;
  /**
   * Lets `from()` take another kind of data. `open` runs for each request, and returns an array or a Source, whose
   * records type the table. Entities, arrays and Sources reach no factory; of the others, the first that accepts wins.
   *
   * @example
   * tables.extendSources({ name: 'feed', accepts: (data) => data instanceof Feed, open: (feed) => feed.entries() })
   */
  extendSources<Data, TRecord extends object>(factory: {
    /** Names it in errors. */
    name: string;
    /** Whether this factory takes the data. */
    accepts: (data: unknown) => data is Data;
    /** Gives an array or a Source, for each request. */
    open: (data: NoInfer<Data>, ctx: T['ctx']) => MaybePromise<Rows<TRecord>>;
  }): Tables<With<T, { sourceFactories: T['sourceFactories'] | { data: Data; record: TRecord } }>>;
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
   *
   * @example
   * t.router({ ...tables.mount({ servers }) })
   */
  mount<All extends Record<string, HasTableTypes>, AtCall = true>(
    tables: All & { [Name in keyof NoInfer<All>]: Refuse<FieldMistakes<All[Name]['~table']>, AtCall> },
  ): Mounted<All>;
  /**
   * Keeps each user's preferences and saved views, and adds `tableViews.<table>` for every table.
   *
   * @example
   * tables.views({ owner: (ctx) => ctx.user.id, store: (ctx) => mikroOrmViewStore(ctx.em) })
   */
  views(options: ViewOptions<T['ctx']>): Tables<With<T, { hasViews: true }>>;
  /**
   * Adds tRPC middleware to every table's procedures.
   *
   * @example
   * tables.use(({ next }) => next({ ctx: { startedAt: Date.now() } }))
   */
  use<Added>(middleware: Middleware<T, Added>): Tables<WithContext<T, Added>>;
  /**
   * Runs before every read and every action of every table. Naming a field that a table lacks is an error.
   *
   * @example
   * tables.beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.user.tenant }))
   */
  beforeQuery<Result>(hook: (options: HookOptions<T> & { query: DraftOf<T> }) => Result): Tables<
    With<
      T,
      {
        globalColumns: T['globalColumns'] | ColumnsAddedBy<Awaited<Result>>;
        otherFields: NameSet<NamesIn<T['otherFields']> | FieldsOfBeforeQuery<Awaited<Result>>>;
      }
    >
  >;
  /**
   * Runs on every table's mapped rows. It returns new rows, or nothing to keep them.
   *
   * @example
   * tables.afterData(({ rows, table }) => console.log(table.name, rows.length))
   */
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
  /**
   * Takes requests of another shape in `tables` and `tableTotals`, and as `customInput` in facets, exports and
   * selections. What it returns is checked like any input. `ctx` is that of the app's procedure, before any `use()`.
   *
   * @example
   * tables.parseInput(({ term }: { term: string }, ctx) => ({ search: term, timeZone: ctx.user.timeZone }))
   */
  parseInput<Input>(
    parse: (input: Input, ctx: T['procedureContext']) => MaybePromise<TableInput>,
  ): Tables<With<T, { customInput: Input }>>;
  /** Takes a parser whose optional second parameter is not the context, such as a schema's `parse`. */
  parseInput<Input>(parse: (input: Input) => MaybePromise<TableInput>): Tables<With<T, { customInput: Input }>>;
  /**
   * Adds options and behaviour to a kind of filter and its descendants.
   *
   * @example
   * tables.extendFilters(filterKinds.text, { build: (filter) => ({ ...filter, unaccent: true }) })
   */
  extendFilters<Names extends string, Inherited, Options extends object = object>(
    kind: FilterKind<Names, Inherited>,
    extension: {
      /** The options that it adds, with their defaults. */
      defaults?: Options;
      /** Returns the filter's settings, changed. */
      build: (filter: FilterSettings, options: Options & Inherited) => FilterSettings;
    },
  ): Tables<With<T, { filterExtensions: T['filterExtensions'] | { kind: Names; options: Options } }>>;
  /**
   * Adds options and behaviour to a kind of action and its descendants.
   *
   * @example
   * tables.extendActions(actionKinds.mutation, { build: (action, _, { name }) => ({ confirm: name === 'delete', ...action }) })
   */
  extendActions<Names extends string, Inherited, Options extends object = object>(
    kind: ActionKind<Names, Inherited>,
    extension: {
      /** The options that it adds, with their defaults. */
      defaults?: Options;
      /** Returns the action's settings, changed. */
      build: (action: ActionSettings, options: Options & Inherited, about: AboutAction<T['ctx']>) => ActionSettings;
    },
  ): Tables<With<T, { actionExtensions: T['actionExtensions'] | { kind: Names; options: Options } }>>;
  /**
   * Adds options and behaviour to a kind of column and its descendants.
   *
   * @example
   * tables.extendColumns(columnKinds.boolean, { build: (column) => column.fit() })
   */
  extendColumns<Names extends string, Inherited, Options extends object = object>(
    kind: ColumnKind<Names, Inherited>,
    extension: {
      /** The options that it adds, with their defaults. */
      defaults?: Options;
      /** Returns the column, changed. */
      build: (column: AnyColumn, options: Options & Inherited) => HasColumnTypes;
    },
  ): Tables<With<T, { columnExtensions: T['columnExtensions'] | { kind: Names; options: Options } }>>;
}
