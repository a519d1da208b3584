import type { CellChange } from '../protocol/edits.ts';
import type { GroupKey } from '../protocol/groups.ts';
import type { Filters, Summary, TableInput } from '../protocol/index.ts';
import type { NamedActionTypes } from './actions/action-factory-types.ts';
import type { BucketOf, ColumnTypes, SavedValue } from './columns/column.ts';
import type { EditedAt } from './edit-options.ts';
import type { FilterTypes } from './filters/filter-factory-types.ts';
import type { AnyShape, TableShape } from './table-shape.ts';

/** For the type checker: everything that a table's definition has said so far. */
export interface TableTypes extends TableShape {
  /** The app's procedure. */
  requestContext: unknown;
  /** The context as that procedure leaves it, before any `use()`. */
  procedureContext: unknown;
  meta: unknown;
  errorShape: unknown;
  baseInput: unknown;
  parsedBaseInput: unknown;
  /** What `parseInput` takes; `never` without one. */
  customInput: unknown;
  /** What each factory of `extendSources` takes, and the records that it gives. */
  sourceFactories: { data: unknown; record: unknown };
  hasViews: boolean;
  key: unknown;
  columns: ColumnTypes;
  filters: FilterTypes;
  /** With the dialogs. */
  mutations: NamedActionTypes;
  globalColumns: ColumnTypes;
  hookColumns: ColumnTypes;
  /** What `afterData` hooks do to a row. */
  globalPatch: unknown;
  hookPatch: unknown;
  /** A `NameSet` of what a display may name besides columns and paths. It holds `string` where types cannot tell. */
  otherFields: unknown;
}

/** The types that take every argument, against which the run-time builders are checked. */
export type AnyTableTypes = With<TableTypes, AnyShape>;

export type With<Types, Change> = { [Key in keyof Types]: Key extends keyof Change ? Change[Key] : Types[Key] };

export type Flat<Value> = { [Key in keyof Value]: Value[Key] } & {};

export type ShapeOf<T extends TableTypes> = Flat<
  Pick<T, 'ctx' | 'record' | 'origin' | 'columnExtensions' | 'filterExtensions' | 'actionExtensions'>
>;

export type Patched<Row, Patch> = unknown extends Patch ? Row : Omit<Row, keyof Patch> & Patch;

export type ColumnsOf<T extends TableTypes> = T['columns'] | T['globalColumns'] | T['hookColumns'];

type Having<Columns extends ColumnTypes, Flag> = Columns extends unknown
  ? Flag extends Columns['flags']
    ? Columns
    : never
  : never;

type Cells<Columns extends ColumnTypes> = {
  [One in Columns as 'conditional' extends One['flags'] ? never : One['name']]: One['value'];
} & { [One in Having<Columns, 'conditional'> as One['name']]?: One['value'] };

export type RowOf<T extends TableTypes> = Flat<
  Patched<Patched<{ _key: T['key'] } & Cells<ColumnsOf<T>>, T['globalPatch']>, T['hookPatch']>
>;

export type SortKeyOf<T extends TableTypes> = Having<ColumnsOf<T>, 'sortable'>['id'];

export type FilterMapOf<T extends TableTypes> = Flat<
  { [One in ColumnsOf<T> as [One['filter']] extends [never] ? never : One['id']]: One['filter'] } & {
    [One in T['filters'] as One['name']]: One['value'];
  }
>;

export type FiltersOf<T extends TableTypes> = Filters<FilterMapOf<T>>;

type BucketKey<Id, Bucket, Key> = [Bucket] extends [never] ? never : { id: Id; bucket: Bucket; key: Key | null };

/** A timestamp has no groups without a bucket. */
type GroupKeys<One extends ColumnTypes> = One extends unknown
  ?
      | (Date extends One['stored']
          ? unknown extends One['stored']
            ? GroupKey & { id: One['id'] }
            : never
          : { id: One['id']; bucket?: undefined; key: One['stored'] | null })
      | BucketKey<One['id'], BucketOf<One['flags']>, 'filter:number' extends One['flags'] ? One['stored'] : string>
  : never;

export type OwnGroupKeyOf<T extends TableTypes> = GroupKeys<Having<ColumnsOf<T>, 'groupable'>>;

/** A table without groups also takes an input whose type leaves them at their default, such as a `Selection<number>`. */
export type GroupKeyOf<T extends TableTypes> = [OwnGroupKeyOf<T>] extends [never] ? GroupKey : OwnGroupKeyOf<T>;

type EditedValue<TRecord, One extends ColumnTypes> = 'saved' extends One['flags']
  ? SavedValue<One['value'], One['stored']> | null
  : EditedAt<TRecord, One['id']> extends infer Edited
    ? One['id'] extends `${string}.${string}`
      ? Edited
      : One['stored'] | (Edited & null)
    : never;

type Changes<T extends TableTypes, One extends ColumnTypes> = One extends unknown
  ? CellChange<T['key'], One['id'], EditedValue<T['record'], One>>
  : never;

export type ChangeOf<T extends TableTypes> = Changes<T, Having<ColumnsOf<T>, 'editable'>>;

export type EditableOf<T extends TableTypes> = Having<ColumnsOf<T>, 'editable'>['id'];

type SummaryIds<One extends ColumnTypes> = One extends unknown ? `${One['id']}.${One['flags'] & Summary}` : never;

export type GroupSortKeyOf<T extends TableTypes> = 'key' | 'count' | SummaryIds<ColumnsOf<T>>;

export type InputOf<T extends TableTypes> = TableInput<SortKeyOf<T>, FiltersOf<T>, GroupKeyOf<T>>;

type Figure<Kind, StoredValue> = Kind extends 'count'
  ? number
  : Kind extends 'avg'
    ? number | null
    : Kind extends 'sum'
      ? StoredValue
      : StoredValue | null;

export type SummariesOf<T extends TableTypes> = Flat<{
  [One in ColumnsOf<T> as [One['flags'] & Summary] extends [never] ? never : One['name']]:
    | { [Kind in One['flags'] & Summary]: Figure<Kind, One['stored']> }
    | ('conditional' extends One['flags'] ? undefined : never);
}>;
