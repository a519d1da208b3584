// For the type checker: what a hook's result adds to its table.
import type { ColumnTypes } from './columns/column.ts';
import type { With } from './table-types.ts';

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
