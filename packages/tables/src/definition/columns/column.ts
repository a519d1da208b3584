import type { FilterValue, Operator, Summary } from '../../protocol/index.ts';
import type { TextOptions } from '../filters/filter-definition.ts';
import type { OperandOf, OperatorOf, OptionsOf } from '../filters/filter-factory.ts';
import type { ExtensionOptions } from '../kind.ts';
import type { LeafAt, Path, ValueAt } from '../paths.ts';
import type { Scope } from '../scope.ts';
import type { KindFor, ValueCallback } from './column-factory-types.ts';
import type { Displays } from './display-options.ts';

/** For the type checker: what a column adds to its table's rows and input. */
export interface ColumnTypes {
  id: string;
  name: string;
  value: unknown;
  stored: unknown;
  /** What a request may give its filter; `never` while it has none. */
  filter: unknown;
  /** `sortable`, `conditional`, its summaries, and its kinds as `kind:text`. */
  flags: string;
}

export interface HasColumnTypes<Types extends ColumnTypes = ColumnTypes> {
  /** For the type checker only. */
  readonly '~column': Types;
}

export type NullForUndefined<Value> = Exclude<Value, undefined> | (undefined extends Value ? null : never);

type Unless<Flags, Flag, Problem> = Flag extends Flags ? [problem: Problem] : [];

type FilterTypeOf<Flags> = Flags extends `filter:${infer Type}` ? Type : never;

type KindsOf<Flags> = Flags extends `kind:${infer Name}` ? Name : never;

/** An enum keeps its values, because its labels change instead. */
type Recased<Value, Flags> = 'kind:enum' extends Flags ? Value : Value extends string ? string : Value;

/** A column. Each call returns a new one. */
export interface Column<
  S extends Scope,
  Id extends string,
  Name extends string,
  Value,
  Stored,
  Filter,
  Flags extends string,
> extends HasColumnTypes<{ id: Id; name: Name; value: Value; stored: Stored; filter: Filter; flags: Flags }>,
    Displays<S> {
  sortable(
    ...none: Unless<
      Flags,
      'unsortable',
      'A list, or a value from a callback, cannot be sorted. Sort by a stored field.'
    >
  ): Column<S, Id, Name, Value, Stored, Filter, Flags | 'sortable'>;
  /** Lets the search look here. Default: it ignores case and respects accents. */
  searchable(options?: TextOptions): this;
  /** Adds a filter of the column's kind, named by the column's path. */
  filterable<Op extends OperatorOf<FilterTypeOf<Flags>> = OperatorOf<FilterTypeOf<Flags>>>(
    options?: OptionsOf<S, FilterTypeOf<Flags>, Stored, Op & Operator>,
  ): Column<
    S,
    Id,
    Name,
    Value,
    Stored,
    FilterValue<NoInfer<Op> & Operator, OperandOf<FilterTypeOf<Flags>, Stored>>,
    Flags
  >;
  /** Figures over all matching rows, which `tableTotals` returns. */
  summarize<const Summaries extends Summary>(
    ...summaries: [Summaries, ...Summaries[]]
  ): Column<S, Id, Name, Value, Stored, Filter, Flags | Summaries>;
  /** Renames the column's field in rows. Its sort key and filter keep their path. */
  as<const NewName extends string>(name: NewName): Column<S, Id, NewName, Value, Stored, Filter, Flags>;
  /** For other callers the column does not exist: it is not sent, and cannot be sorted, searched or filtered. */
  visible(when: (ctx: S['ctx']) => boolean): Column<S, Id, Name, Value, Stored, Filter, Flags | 'conditional'>;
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
    | Exclude<Flags, 'unsortable'>
    | ([FilterTypeOf<Flags>] extends [never] ? `filter:${KindFor<LeafAt<S['record'], P>>}` : never)
  >;
  /** Sends this in place of the stored value, which sorting and filtering still use. */
  value<Computed, const Reads extends string = never>(
    value: ValueCallback<S, Reads, Computed>,
  ): Column<S, Id, Name, NullForUndefined<Computed>, Stored, Filter, Flags | 'computed'>;
  /** Default: `end` for numbers, else `start`. */
  align(align: 'start' | 'center' | 'end'): this;
  /** Values for the cell's renderer, which finds them in `column.props`. */
  props(props: Readonly<Record<string, unknown>>): this;
  /** Changes the value that is sent. Sorting and filtering still use the stored one. */
  adjust<Adjusted>(
    adjust: (value: Value) => Adjusted,
  ): Column<S, Id, Name, NullForUndefined<Adjusted>, Stored, Filter, Flags>;
  /** The case adjusters pass NULL and other types through. On an enum or a boolean they change the labels. */
  uppercase(): Column<S, Id, Name, Recased<Value, Flags>, Stored, Filter, Flags>;
  lowercase(): Column<S, Id, Name, Recased<Value, Flags>, Stored, Filter, Flags>;
  ucFirst(): Column<S, Id, Name, Recased<Value, Flags>, Stored, Filter, Flags>;
  ucWords(): Column<S, Id, Name, Recased<Value, Flags>, Stored, Filter, Flags>;
  /** Stands in for NULL. Default: "N/A". */
  fallback<Fallback = string>(
    fallback?: Fallback,
  ): Column<S, Id, Name, NonNullable<Value> | Fallback, Stored, Filter, Flags>;
}

/** A column of any table, as kinds and extensions see it. */
export type AnyColumn = Column<Scope, string, string, unknown, unknown, unknown, never>;
