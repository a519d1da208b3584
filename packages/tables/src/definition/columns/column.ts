import type { FilterValue, Operator, Summary } from '../../protocol/index.ts';
import type { TextOptions } from '../filters/filter-definition.ts';
import type { OperandOf, OperatorOf, OptionsOf } from '../filters/filter-factory-types.ts';
import type { ExtensionOptions } from '../kind.ts';
import type { NameSet, Refuse } from '../mistakes.ts';
import type { LeafAt, Path, ValueAt } from '../paths.ts';
import type { TableShape } from '../table-shape.ts';
import type { KindFor, ValueCallback } from './column-factory-types.ts';
import type { Displays } from './display-options.ts';
import type { SummaryMistake } from './numeric-check.ts';

/** For the type checker: what a column adds to its table's rows and input. */
export interface ColumnTypes {
  id: string;
  name: string;
  value: unknown;
  stored: unknown;
  /** What a request may give its filter; `never` while it has none. */
  filter: unknown;
  /** `sortable`, `conditional`, its summaries, its kinds as `kind:text`, and `words` if it is declared to hold text. */
  flags: string;
  /** A `NameSet` of the fields that its displays name. */
  displayed: unknown;
}

export interface HasColumnTypes<Types extends ColumnTypes = ColumnTypes> {
  /** For the type checker only. */
  readonly '~column': Types;
}

type TypesOf<Id, Name, Value, StoredValue, Filter, Flags, Displayed> = {
  id: Id;
  name: Name;
  value: Value;
  stored: StoredValue;
  filter: Filter;
  flags: Flags;
  displayed: NameSet<Displayed>;
};

export type NullForUndefined<Value> = Exclude<Value, undefined> | (undefined extends Value ? null : never);

type OneOrMore<Item> = [Item, ...Item[]];

type Unless<Flags, Flag, Problem> = Flag extends Flags ? [problem: Problem] : [];

type FilterTypeOf<Flags> = Flags extends `filter:${infer Type}` ? Type : never;

type KindsOf<Flags> = Flags extends `kind:${infer Name}` ? Name : never;

/** An enum keeps its values, because its labels change instead. */
type Recased<Value, Flags> = 'kind:enum' extends Flags ? Value : Value extends string ? string : Value;

/** A column. Each call returns a new one. */
export interface Column<
  S extends TableShape,
  Id extends string,
  Name extends string,
  Value,
  StoredValue,
  Filter,
  Flags extends string,
  Displayed extends string = never,
> extends HasColumnTypes<TypesOf<Id, Name, Value, StoredValue, Filter, Flags, Displayed>>,
    Displays<S, TypesOf<Id, Name, Value, StoredValue, Filter, Flags, Displayed>> {
  sortable(
    ...none: Unless<
      Flags,
      'unsortable',
      'A list, or a value from a callback, cannot be sorted. Sort by a stored field.'
    >
  ): Column<S, Id, Name, Value, StoredValue, Filter, Flags | 'sortable', Displayed>;
  /** Lets the search look here. Default: it ignores case and respects accents. */
  searchable(options?: TextOptions): this;
  /** Adds a filter of the column's kind, named by the column's path. */
  filterable<Op extends OperatorOf<FilterTypeOf<Flags>> = OperatorOf<FilterTypeOf<Flags>>>(
    options?: OptionsOf<S, FilterTypeOf<Flags>, StoredValue, Op & Operator>,
  ): Column<
    S,
    Id,
    Name,
    Value,
    StoredValue,
    FilterValue<NoInfer<Op> & Operator, OperandOf<FilterTypeOf<Flags>, StoredValue>>,
    Flags,
    Displayed
  >;
  /** Figures over all matching rows, which `tableTotals` returns. */
  summarize<const Summaries extends Summary, AtCall = true>(
    ...summaries: OneOrMore<Summaries & Refuse<SummaryMistake<NoInfer<Summaries>, StoredValue, Flags>, AtCall>>
  ): Column<S, Id, Name, Value, StoredValue, Filter, Flags | Summaries, Displayed>;
  /** Renames the column's field in rows. Its sort key and filter keep their path. */
  as<const NewName extends string>(name: NewName): Column<S, Id, NewName, Value, StoredValue, Filter, Flags, Displayed>;
  /** For other callers the column does not exist: it is not sent, and cannot be sorted, searched or filtered. */
  visible(
    when: (ctx: S['ctx']) => boolean,
  ): Column<S, Id, Name, Value, StoredValue, Filter, Flags | 'conditional', Displayed>;
  /** Sent with each row, but never drawn, and nobody can reveal it. */
  hidden(): this;
  /** Not drawn until the person shows it. */
  hiddenByDefault(): this;
  /** `false` leaves the column out of exported files; a callback gives its value there. */
  export<const Reads extends string = never>(value: false | ValueCallback<S, Reads, unknown>): this;
  label(label: string): this;
  /** As narrow as its content. */
  fit(): this;
  className(cell: string, header?: string): this;
  /** Sets the options that extensions have added to the column's kind. */
  options(options: { '~none'?: never } & ExtensionOptions<S['columnExtensions'], KindsOf<Flags>>): this;
  /** Reads, sorts and filters another path, under the same name. A computed column keeps showing its own value. */
  accessor<const P extends string>(
    path: Path<S['record'], P>,
  ): Column<
    S,
    Id,
    Name,
    'computed' extends Flags ? Value : ValueAt<S['record'], P>,
    LeafAt<S['record'], P>,
    Filter,
    | Exclude<Flags, 'unsortable' | 'words'>
    | ([FilterTypeOf<Flags>] extends [never] ? `filter:${KindFor<LeafAt<S['record'], P>>}` : never),
    Displayed
  >;
  /** Sends this in place of the stored value, which sorting and filtering still use. */
  value<Computed, const Reads extends string = never>(
    value: ValueCallback<S, Reads, Computed>,
  ): Column<S, Id, Name, NullForUndefined<Computed>, StoredValue, Filter, Flags | 'computed', Displayed>;
  /** Default: `end` for numbers, else `start`. */
  align(align: 'start' | 'center' | 'end'): this;
  /** Values for the cell's renderer, which finds them in `column.props`. */
  props(props: Readonly<Record<string, unknown>>): this;
  /** Changes the value that is sent. Sorting and filtering still use the stored one. */
  adjust<Adjusted>(
    adjust: (value: Value) => Adjusted,
  ): Column<S, Id, Name, NullForUndefined<Adjusted>, StoredValue, Filter, Flags, Displayed>;
  /** The case adjusters pass NULL and other types through. On an enum or a boolean they change the labels. */
  uppercase(): Column<S, Id, Name, Recased<Value, Flags>, StoredValue, Filter, Flags, Displayed>;
  lowercase(): Column<S, Id, Name, Recased<Value, Flags>, StoredValue, Filter, Flags, Displayed>;
  ucFirst(): Column<S, Id, Name, Recased<Value, Flags>, StoredValue, Filter, Flags, Displayed>;
  ucWords(): Column<S, Id, Name, Recased<Value, Flags>, StoredValue, Filter, Flags, Displayed>;
  /** Stands in for NULL. Default: "N/A". */
  fallback<Fallback = string>(
    fallback?: Fallback,
  ): Column<S, Id, Name, NonNullable<Value> | Fallback, StoredValue, Filter, Flags, Displayed>;
}

/** A column of any table, as kinds and extensions see it. */
export type AnyColumn = Column<TableShape, string, string, unknown, unknown, unknown, never>;
