import type { AnyRow, ColumnDescription } from '../protocol/index.ts';
import type { AnyColumn, ColumnTypes, HasColumnTypes } from './columns/column.ts';
import type { ColumnFactory } from './columns/column-factory-types.ts';
import type { Literal, MeantBy, Refuse } from './mistakes.ts';
import type { HasPath, Path, RelatedAt } from './paths.ts';
import type { TableShape, WhereObject } from './table-shape.ts';
import type { ColumnsOf, RowOf, ShapeOf, TableTypes } from './table-types.ts';

/**
 * A later call, or a statement in a hook, may add a column that the types do not show here. So an id is refused only
 * if it is evidently a misspelling.
 */
type IdMistake<Id extends string, Ids extends string, TRecord> = Id extends Ids
  ? never
  : true extends HasPath<TRecord, Id>
    ? never
    : `There is no column "${Id}". Write "${MeantBy<Id, Ids>}".`;

type Unsigned<Key extends string> = Key extends `-${infer Id}` ? Id : Key;

/** What a hook can read of a column. */
export type DraftColumn = Readonly<
  Pick<ColumnDescription, 'id' | 'name' | 'label' | 'kinds' | 'sortable' | 'visibility'> & {
    searchable: boolean;
    filterable: boolean;
  }
>;

/** Where added columns go: beside the column of this id. */
export type Placement<Id = string> =
  | {
      /** The id of the column that they go before. */
      before: Id;
      after?: never;
    }
  | {
      /** The id of the column that they go after. */
      after: Id;
      before?: never;
    };

/**
 * One request's own draft of its query. A call takes effect whether or not the hook returns the result; return it so
 * that the columns it adds appear in the row's type.
 */
export interface QueryDraft<S extends TableShape, Added extends ColumnTypes = never, Ids extends string = never> {
  /** For the type checker only. */
  readonly '~added': Added;
  /**
   * Narrows the scope of rows, counts, facets, summaries, exports and actions.
   *
   * @example
   * query.where({ tenant: ctx.user.tenant })
   */
  where(where: WhereObject<S['record']>): this;
  /**
   * Keeps only the rows that have this relation, with a related row that passes `where`, and loads it.
   *
   * @example
   * query.join('owner', { name: 'ops' })
   */
  join<const P extends string>(path: Path<S['record'], P>, where?: WhereObject<RelatedAt<S['record'], P>>): this;
  /**
   * Loads these relations for callbacks that get the whole entity.
   *
   * @example
   * query.populate('tags')
   */
  populate<const P extends string>(...paths: Path<S['record'], P>[]): this;
  /**
   * The columns that this caller may see, in order, as the definition and the hooks so far have left them.
   *
   * @example
   * if (query.columns().some(({ id }) => id === 'createdAt')) query.defaultSort('-createdAt');
   */
  columns(): readonly DraftColumn[];
  /**
   * Puts these columns first, in this order. The others follow in the order that they had.
   *
   * @example
   * query.orderColumns('status', 'name')
   */
  orderColumns<const Id extends string, AtCall = true>(
    ...ids: (Id & Refuse<IdMistake<Literal<Id>, Ids | Added['id'], S['record']>, AtCall>)[]
  ): this;
  /**
   * Replaces the order of a request that names none. A leading `-` descends. With no keys: the key, ascending.
   *
   * @example
   * query.defaultSort('-name')
   */
  defaultSort<const Key extends string, AtCall = true>(
    ...keys: (Key & Refuse<IdMistake<Unsigned<Literal<Key>>, Ids | Added['id'], S['record']>, AtCall>)[]
  ): this;
  /**
   * Changes a column for this request. The row's type does not follow, so keep the type of its value. A table that lacks
   * the column is an error, unless `ifExists` is set.
   *
   * @example
   * query.changeColumn('name', (column) => column.label('Host'))
   */
  changeColumn<const Id extends string, AtCall = true>(
    id: Id & Refuse<IdMistake<Literal<Id>, Ids | Added['id'], S['record']>, AtCall>,
    change: (column: AnyColumn) => HasColumnTypes,
    options?: {
      /** Does nothing if the table has no such column. Default: false. */
      ifExists?: boolean;
    },
  ): this;
  /**
   * Sends values to the browser, each to the handler that is registered there under its name.
   *
   * @example
   * query.settings({ poll: 5 })
   */
  settings(settings: Readonly<Record<string, unknown>>): this;
  /**
   * An added column is sent, sorted and filtered like any other. Default place: the end.
   *
   * @example
   * query.addColumns((c) => [c.text('owner.name').sortable()], { after: 'name' })
   */
  addColumns<Columns extends HasColumnTypes>(
    columns: (c: ColumnFactory<S>) => readonly Columns[],
    place?: Placement<Ids | Added['id'] | (string & {})>,
  ): QueryDraft<S, Added | Columns['~column'], Ids>;
}

export interface HookOptions<T extends TableTypes> {
  /** The request's context, after the middleware. */
  ctx: T['ctx'];
  /** The input of the app's own procedure, if it has one. */
  input: T['parsedBaseInput'];
  /** The table, by the name under which it is mounted. */
  table: { name: string };
}

export type DraftOf<T extends TableTypes> = QueryDraft<ShapeOf<T>, never, ColumnsOf<T>['id']>;

type TypesOf<Builder> = Builder extends { '~table': infer T extends TableTypes }
  ? T
  : Builder extends { '~tables': infer T extends TableTypes }
    ? T
    : never;

/**
 * What a `beforeQuery` hook gets. `Builder` is `typeof tables` for a global hook, or the type of one table.
 *
 * @example
 * export const ownRows = ({ query, ctx }: BeforeQueryOptions<typeof tables>) => query.where({ tenant: ctx.tenant });
 */
export type BeforeQueryOptions<Builder> = HookOptions<TypesOf<Builder>> & {
  /** This request's draft of the query. */
  query: DraftOf<TypesOf<Builder>>;
};

/**
 * What an `afterData` hook gets. `Builder` is `typeof tables` for a global hook, or the type of one table.
 *
 * @example
 * export const withUrl = ({ rows }: AfterDataOptions<typeof servers>) =>
 *   rows.map((row) => ({ ...row, url: `https://${row.name}.example` }));
 */
export type AfterDataOptions<Builder> = HookOptions<TypesOf<Builder>> & {
  /** The mapped rows of a page, or of one chunk of an export. */
  rows: (Builder extends { '~table': unknown } ? RowOf<TypesOf<Builder>> : AnyRow)[];
};
