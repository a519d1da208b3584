import type { AnyColumn, ColumnTypes, HasColumnTypes } from './columns/column.ts';
import type { ColumnFactory } from './columns/column-factory-types.ts';
import type { Literal, MeantBy, Refuse } from './mistakes.ts';
import type { HasPath, Path, RelatedAt } from './paths.ts';
import type { TableShape, WhereObject } from './table-shape.ts';
import type { ColumnsOf, ShapeOf, TableTypes, With } from './table-types.ts';

/**
 * A later call, or a statement in a hook, may add a column that the types do not show here. So an id is refused only
 * if it is evidently a misspelling.
 */
type IdMistake<Id extends string, Ids extends string, TRecord> = Id extends Ids
  ? never
  : true extends HasPath<TRecord, Id>
    ? never
    : `There is no column "${Id}". Write "${MeantBy<Id, Ids>}".`;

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
   * Changes a column for this request. The row's type does not follow, so keep the type of its value.
   *
   * @example
   * query.changeColumn('name', (column) => column.label('Host'))
   */
  changeColumn<const Id extends string, AtCall = true>(
    id: Id & Refuse<IdMistake<Literal<Id>, Ids | Added['id'], S['record']>, AtCall>,
    change: (column: AnyColumn) => HasColumnTypes,
  ): this;
  /**
   * Sends values to the browser, each to the handler that is registered there under its name.
   *
   * @example
   * query.settings({ poll: 5 })
   */
  settings(settings: Readonly<Record<string, unknown>>): this;
  /**
   * An added column is sent, sorted and filtered like any other.
   *
   * @example
   * query.addColumns((c) => [c.text('owner.name').sortable()])
   */
  addColumns<Columns extends HasColumnTypes>(
    columns: (c: ColumnFactory<S>) => readonly Columns[],
  ): QueryDraft<S, Added | Columns['~column'], Ids>;
}

export interface HookOptions<T extends TableTypes> {
  ctx: T['ctx'];
  /** The input of the app's own procedure, if it has one. */
  input: T['parsedBaseInput'];
  table: { name: string };
}

export type DraftOf<T extends TableTypes> = QueryDraft<ShapeOf<T>, never, ColumnsOf<T>['id']>;

type AddedBy<Result> = Result extends { '~added': infer Added extends ColumnTypes } ? Added : never;

/** The columns that a `beforeQuery` hook adds. They are optional if it does not always return them. */
export type ColumnsAddedBy<Result> = [Result] extends [{ '~added': unknown }]
  ? AddedBy<Result>
  : AsConditional<AddedBy<Result>>;

type AsConditional<Columns extends ColumnTypes> = Columns extends unknown
  ? With<Columns, { flags: Columns['flags'] | 'conditional' }>
  : never;

type ReturnedRow<Result> = Result extends readonly (infer Row)[] ? Row : never;

type ReservedField = '_key' | '_cells' | '_actions' | '_identifiers';

type NamedFields<Row> = {
  [Name in keyof Row as string extends Name ? never : Name extends ReservedField ? never : Name]: Row[Name];
};

type IsKept<Before, After, Name extends keyof After> = Name extends keyof NamedFields<Before>
  ? [After[Name], Before[Name & keyof Before]] extends [Before[Name & keyof Before], After[Name]]
    ? true
    : false
  : false;

type Changes<Before, After> = NamedFields<{
  [Name in keyof After as IsKept<Before, After, Name> extends true ? never : Name]: After[Name];
}> & { [Name in Exclude<keyof NamedFields<Before>, keyof After>]?: undefined };

/** What an `afterData` hook does to a row. If it may keep the rows, its changes may be absent. */
export type PatchBy<Before, Result> = [ReturnedRow<Result>] extends [never]
  ? unknown
  : [Result] extends [readonly unknown[]]
    ? Changes<Before, ReturnedRow<Result>>
    : OptionalChanges<NamedFields<Before>, Changes<Before, ReturnedRow<Result>>>;

type OptionalChanges<Before, Change> = { [Name in keyof Change & keyof Before]: Change[Name] | Before[Name] } & Partial<
  Omit<Change, keyof Before>
>;

// biome-ignore lint/suspicious/noConfusingVoidType: a hook that only looks at the rows returns nothing
export type AfterDataResult = readonly { _key: unknown }[] | null | undefined | void;

/** A hook that returns no columns may have added some in a statement, under any name. */
export type FieldsOfBeforeQuery<Result> = unknown extends Result
  ? string
  : [AddedBy<Result>] extends [never]
    ? string
    : never;

type KeysOfEach<Row> = Row extends unknown ? keyof Row & string : never;

type NewFields<Before, Row> = Exclude<KeysOfEach<Row>, keyof NamedFields<Before> | ReservedField>;

/** The fields that an `afterData` hook adds. One that returns no new field may have set any on the rows that it got. */
export type FieldsOfAfterData<Before, Result> = [NewFields<Before, ReturnedRow<Result>>] extends [never]
  ? string
  : NewFields<Before, ReturnedRow<Result>>;
