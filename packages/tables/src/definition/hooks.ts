import type { AnyColumn, ColumnTypes, HasColumnTypes } from './columns/column.ts';
import type { ColumnFactory } from './columns/column-factory-types.ts';
import type { Path, RelatedAt } from './paths.ts';
import type { Scope, Where } from './scope.ts';
import type { TableTypes, With } from './table-types.ts';

/**
 * One request's own draft of its query. A call takes effect whether or not the hook returns the result; return it so
 * that the columns it adds appear in the row's type.
 */
export interface QueryDraft<S extends Scope, Added extends ColumnTypes = never> {
  /** For the type checker only. */
  readonly '~added': Added;
  /** Narrows the scope of rows, counts, facets, summaries, exports and actions. */
  where(where: Where<S['record']>): this;
  /** Keeps only the rows that have this relation, with a related row that passes `where`, and loads it. */
  join<const P extends string>(path: Path<S['record'], P>, where?: Where<RelatedAt<S['record'], P>>): this;
  /** Loads these relations for callbacks that get the whole entity. */
  populate<const P extends string>(...paths: Path<S['record'], P>[]): this;
  /** Changes a column for this request. The row's type does not follow, so keep the type of its value. */
  changeColumn(id: string, change: (column: AnyColumn) => HasColumnTypes): this;
  /** Sends values to the browser, each to the handler that is registered there under its name. */
  settings(settings: Readonly<Record<string, unknown>>): this;
  /** An added column is sent, sorted and filtered like any other. */
  addColumns<Columns extends HasColumnTypes>(
    columns: (c: ColumnFactory<S>) => readonly Columns[],
  ): QueryDraft<S, Added | Columns['~column']>;
}

export interface HookOptions<T extends TableTypes> {
  ctx: T['ctx'];
  /** The input of the app's own procedure, if it has one. */
  input: T['parsedBaseInput'];
  table: { name: string };
}

/** The columns that a `beforeQuery` hook adds. They are optional if it does not always return them. */
export type AddedBy<Result> = Result extends { '~added': infer Added extends ColumnTypes } ? Added : never;

export type ColumnsAddedBy<Result> = [Result] extends [{ '~added': unknown }]
  ? AddedBy<Result>
  : Conditional<AddedBy<Result>>;

type Conditional<Columns extends ColumnTypes> = Columns extends unknown
  ? With<Columns, { flags: Columns['flags'] | 'conditional' }>
  : never;

type Returned<Result> = Result extends readonly (infer Row)[] ? Row : never;

type Known<Row> = {
  [Name in keyof Row as string extends Name
    ? never
    : Name extends '_key' | '_cells' | '_actions' | '_identifiers'
      ? never
      : Name]: Row[Name];
};

type IsKept<Before, After, Name extends keyof After> = Name extends keyof Known<Before>
  ? [After[Name], Before[Name & keyof Before]] extends [Before[Name & keyof Before], After[Name]]
    ? true
    : false
  : false;

type Changes<Before, After> = Known<{
  [Name in keyof After as IsKept<Before, After, Name> extends true ? never : Name]: After[Name];
}> & { [Name in Exclude<keyof Known<Before>, keyof After>]?: undefined };

/** What an `afterData` hook does to a row. If it may keep the rows, its changes may be absent. */
export type PatchBy<Before, Result> = [Returned<Result>] extends [never]
  ? unknown
  : [Result] extends [readonly unknown[]]
    ? Changes<Before, Returned<Result>>
    : Perhaps<Known<Before>, Changes<Before, Returned<Result>>>;

type Perhaps<Before, Change> = { [Name in keyof Change & keyof Before]: Change[Name] | Before[Name] } & Partial<
  Omit<Change, keyof Before>
>;

// biome-ignore lint/suspicious/noConfusingVoidType: a hook that only looks at the rows returns nothing
export type AfterDataResult = readonly { _key: unknown }[] | null | undefined | void;
