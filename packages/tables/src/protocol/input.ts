import type { GroupKey } from './groups.ts';
import type { DatePreset, Operator } from './operators.ts';

/** One value of a filter or of a key. */
export type Scalar = string | number | bigint | boolean | Date;

/** A row's primary key: a tuple when it is composite. */
export type RowKey = Scalar | readonly Scalar[];

type Operand<Op extends Operator, Value> = Op extends 'in' | 'notIn' | 'all'
  ? readonly Value[]
  : Op extends 'between'
    ? readonly [Value, Value]
    : Op extends 'isNull'
      ? boolean
      : Op extends 'within'
        ? DatePreset
        : Value;

/** What a request asks of one filter. Its entries are ANDed; `{}` lifts the filter's default. */
export type FilterValue<Op extends Operator = Operator, Value = Scalar> = { [K in Op]?: Operand<K, Value> };

/** Conditions by filter name. Entries of one object are ANDed. */
export type Filters<ByName> = { [Name in keyof ByName]?: ByName[Name] } & {
  /** All of these hold. */
  and?: readonly Filters<ByName>[];
  /** At least one of these holds. */
  or?: readonly Filters<ByName>[];
  /** This does not hold. */
  not?: Filters<ByName>;
};

/** The filters of a table whose definition the type checker does not know. */
export interface AnyFilters {
  /** All of these hold. */
  and?: readonly AnyFilters[];
  /** At least one of these holds. */
  or?: readonly AnyFilters[];
  /** This does not hold. */
  not?: AnyFilters;
  [name: string]: FilterValue | AnyFilters | readonly AnyFilters[] | undefined;
}

/** One key of an order. */
export interface Sort<Key extends string = string> {
  /** The `id` of a sortable column. */
  id: Key;
  /** Default: false. */
  desc?: boolean;
}

/** Chooses rows, without saying how they are ordered or paged. */
export interface Matching<TFilters = AnyFilters, TGroupKey = GroupKey> {
  /** Words to find in the searchable columns. */
  search?: string;
  /** Conditions by filter name, such as `{ status: { eq: 'failed' } }`, with `and`, `or` and `not`. */
  filters?: TFilters;
  /** An IANA name. Default: the table's zone, else UTC. */
  timeZone?: string;
  /** Only the rows of this group, which is named from the outermost level inwards. */
  within?: readonly TGroupKey[];
}

type LevelOf<TGroupKey> = TGroupKey extends unknown ? Omit<TGroupKey, 'key'> : never;

/** Everything that a person can ask of a table. */
export interface TableState<SortKey extends string = string, TFilters = AnyFilters, TGroupKey = GroupKey>
  extends Matching<TFilters, TGroupKey> {
  /** From 1. */
  page?: number;
  /** Rows in a page. Default: 25, unless the table sets its own. */
  pageSize?: number;
  /** `nextCursor` or `previousCursor` of an earlier page, instead of `page`. */
  cursor?: string;
  /** The first key counts most. Default: the table's `defaultSort()`, else the key. */
  sort?: readonly Sort<SortKey>[];
  /** The levels of groups, from the outermost. Like the next two, it changes no page of rows. */
  groupBy?: readonly LevelOf<TGroupKey>[];
  /** The `sort` of `tableGroups`, for every level. */
  groupSort?: readonly Sort[];
  /** The groups that are open, each by its own key after those of the groups above it. */
  openGroups?: readonly (readonly (Scalar | null)[])[];
}

/** The input of `tables.<table>`. */
export interface TableInput<SortKey extends string = string, TFilters = AnyFilters, TGroupKey = GroupKey>
  extends TableState<SortKey, TFilters, TGroupKey> {
  /**
   * The state as URL parameters (`page=2&sort=-delay`), instead of the other fields. People edit and keep URLs, so a
   * part that the table cannot use is left out and listed in the page's `ignored`, rather than refused.
   */
  searchParams?: string;
  /**
   * Answers without counting, for a caller who asks `tableTotals` afterwards. `count` is then what reading the page
   * showed: exact on the last page, and otherwise a lower bound. Default: `false`.
   */
  deferCount?: boolean;
}

/** The input of `tableFacets.<table>`. */
export interface FacetsInput<Name extends string = string, TFilters = AnyFilters, TGroupKey = GroupKey>
  extends Matching<TFilters, TGroupKey> {
  /** The filter's name. */
  filter: Name;
  /** Keeps the options whose label contains this text. */
  optionSearch?: string;
  /** Asks for the `histogram` of a groupable date or number, in place of options. */
  histogram?: boolean;
}

/** The input of `tableGroups.<table>`. */
export interface GroupsInput<SortKey extends string = string, TFilters = AnyFilters, TGroupKey = GroupKey>
  extends Matching<TFilters, TGroupKey> {
  /** The column to group by, and its bucket: `{ id: 'seenAt', bucket: 'month' }`. */
  by: LevelOf<TGroupKey>;
  /** From 1. */
  page?: number;
  /** Groups in a page. Default: the table's. */
  pageSize?: number;
  /** By `key`, by `count`, or by a column's summary such as `delay.avg`. Default: by key. NULL comes last. */
  sort?: readonly Sort<SortKey>[];
}
