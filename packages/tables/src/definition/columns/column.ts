import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Bucket, DateBucket } from '../../protocol/groups.ts';
import type { FilterValue, Operator, Summary } from '../../protocol/index.ts';
import type { StoredAs } from '../../query/interpretation.ts';
import type { ChoiceMap } from '../choices.ts';
import type { CellOptions } from '../edit-options.ts';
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
  /** `sortable`, `groupable`, `editable`, `saved` if `save` writes it, `conditional`, its summaries, its kinds as `kind:text`, and `words` if it is declared to hold text. */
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

/** `Value` with `Leaf` in place of its values. A list stays a list, and NULL stays. */
export type Retyped<Value, Leaf> = Value extends null ? null : Value extends readonly unknown[] ? Leaf[] : Leaf;

type ReadAs<As, Flags> = As extends object ? string : 'kind:duration' extends Flags ? string : Date;

export interface SortOptions {
  /** `declared` sorts an enum as its values are declared in the entity or the database, else as its choices are listed. */
  order?: 'declared';
}

export interface GroupOptions<Buckets = Bucket> {
  /** Those that the interface offers, the usual one first. Default: of a date all, and of a number none. */
  buckets?: readonly Buckets[];
}

/** The buckets that a column with these flags takes. */
export type BucketOf<Flags> = Flags extends 'filter:date' | 'filter:dateTime'
  ? DateBucket
  : Flags extends 'filter:number'
    ? number
    : never;

/** What the editor of a column with `save` has: the stored value, or without one that of its callback. */
export type SavedValue<Value, StoredValue> = [StoredValue] extends [never]
  ? Value
  : unknown extends StoredValue
    ? Value
    : StoredValue | (Value & null);

type OneOrMore<Item> = [Item, ...Item[]];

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
  /**
   * Lets a request sort by the stored value. The sort key is the column's path.
   *
   * @example
   * c.text('owner.name').sortable()
   */
  sortable(
    this: 'unsortable' extends Flags
      ? 'A list, or a value from a callback, cannot be sorted. Sort by a stored field.'
      : unknown,
    options?: SortOptions,
  ): Column<S, Id, Name, Value, StoredValue, Filter, Flags | 'sortable', Displayed>;
  /**
   * Says what a stored number means: the unit of an instant or a duration, how many of its digits are minor units, or
   * the scale to round it to. Cells, filters, sums and exports all follow. The last two give an exact string.
   *
   * @example
   * c.money('cents').storedAs({ minorUnits: 2 })
   * c.dateTime('createdAt').storedAs('seconds')
   */
  storedAs<As extends StoredAs>(
    as: As,
  ): Column<S, Id, Name, Retyped<Value, ReadAs<As, Flags>>, ReadAs<As, Flags>, Filter, Flags, Displayed>;
  /**
   * Lets the search look here. Default: it ignores case and respects accents.
   *
   * @example
   * c.text('name').searchable({ unaccent: true })
   */
  searchable(options?: TextOptions): this;
  /**
   * Adds a filter of the column's kind, named by the column's path.
   *
   * @example
   * c.text('name').filterable({ operators: ['eq', 'contains'] })
   */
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
  /**
   * Adds figures over all matching rows, which `tableTotals` returns. `sum` and `avg` need numbers.
   *
   * @example
   * c.money('monthlyCost').summarize('sum', 'avg')
   */
  summarize<const Summaries extends Summary, AtCall = true>(
    ...summaries: OneOrMore<Summaries & Refuse<SummaryMistake<NoInfer<Summaries>, StoredValue, Flags>, AtCall>>
  ): Column<S, Id, Name, Value, StoredValue, Filter, Flags | Summaries, Displayed>;
  /**
   * Lets a request group the rows by the stored value, or by a bucket of a date or a number. Each group has the table's
   * summaries.
   *
   * @example
   * c.text('origin.state').groupable()
   * c.number('delay').groupable({ buckets: [15, 60] })
   */
  groupable(
    this: 'unsortable' extends Flags
      ? 'A list, or a value from a callback, cannot be grouped. Group by one stored value.'
      : unknown,
    options?: GroupOptions<BucketOf<Flags>>,
  ): Column<S, Id, Name, Value, StoredValue, Filter, Flags | 'groupable', Displayed>;
  /**
   * Lets people change the value in its cell. It accepts what the schema lets the column hold. A path through a relation
   * is edited by choosing another related row.
   *
   * @example
   * c.money('monthlyCost').editable()
   * c.text('name').editable({ input: z.string().min(1) })
   * c.text('owner.name').editable({ among: (ctx) => ({ tenant: ctx.user.tenant }) })
   */
  editable<const Reads extends string = never, Schema extends StandardSchemaV1 | undefined = undefined>(
    options: CellOptions<S, Id, SavedValue<Value, StoredValue>, Reads, Schema> & { save: unknown },
  ): Column<S, Id, Name, Value, StoredValue, Filter, Flags | 'editable' | 'saved', Displayed>;
  editable<const Reads extends string = never, Schema extends StandardSchemaV1 | undefined = undefined>(
    this: 'computed' extends Flags
      ? 'A computed value cannot be written back. Give editable() a "save" function.'
      : unknown,
    options?: CellOptions<S, Id, never, Reads, Schema>,
  ): Column<S, Id, Name, Value, StoredValue, Filter, Flags | 'editable', Displayed>;
  /**
   * Renames the column's field in rows. Its sort key and filter keep their path.
   *
   * @example
   * c.text('owner.name').as('owner')
   */
  as<const NewName extends string>(name: NewName): Column<S, Id, NewName, Value, StoredValue, Filter, Flags, Displayed>;
  /**
   * For other callers the column does not exist: it is not sent, and cannot be sorted, searched or filtered.
   *
   * @example
   * c.money('monthlyCost').visible((ctx) => ctx.user.role === 'admin')
   */
  visible(
    when: (ctx: S['ctx']) => boolean,
  ): Column<S, Id, Name, Value, StoredValue, Filter, Flags | 'conditional', Displayed>;
  /**
   * Sent with each row, but never drawn, and nobody can reveal it.
   *
   * @example
   * c.text('tenant').hidden()
   */
  hidden(): this;
  /**
   * Not drawn until the person shows it.
   *
   * @example
   * c.dateTime('seenAt').hiddenByDefault()
   */
  hiddenByDefault(): this;
  /**
   * `false` leaves the column out of exported files; a callback gives its value there.
   *
   * @example
   * c.text('name').export((server) => server.name.toUpperCase())
   */
  export<const Reads extends string = never>(value: false | ValueCallback<S, Reads, unknown>): this;
  /**
   * Sets the heading. Default: made from the path, so `seenAt` reads "Seen at".
   *
   * @example
   * c.dateTime('seenAt').label('Last seen')
   */
  label(label: string): this;
  /**
   * Makes the column as narrow as its content.
   *
   * @example
   * c.number('id').fit()
   */
  fit(): this;
  /**
   * Lets long text and lists take several lines. By default a row is one line high, and what does not fit is cut.
   * @example
   * c.text('description').wrap()
   */
  wrap(): this;
  /**
   * Sets the CSS class of the cells, and that of the heading.
   *
   * @example
   * c.text('name').className('mono', 'wide')
   */
  className(cell: string, header?: string): this;
  /**
   * Sets the options that extensions have added to the column's kind.
   *
   * @example
   * c.text('name').options({ trim: false })
   */
  options(options: { '~none'?: never } & ExtensionOptions<S['columnExtensions'], KindsOf<Flags>>): this;
  /**
   * Reads, sorts and filters another path, under the same name. A computed column keeps showing its own value.
   *
   * @example
   * c.computed('title', (server) => `#${server.name}`).accessor('name').sortable()
   */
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
  /**
   * Sends this in place of the stored value, which sorting and filtering still use.
   *
   * @example
   * c.text('name').value((server) => `${server.name} (${server.status})`)
   */
  value<Computed, const Reads extends string = never>(
    value: ValueCallback<S, Reads, Computed>,
  ): Column<S, Id, Name, NullForUndefined<Computed>, StoredValue, Filter, Flags | 'computed', Displayed>;
  /**
   * Aligns the heading and the cells. Default: `end` for numbers, else `start`.
   *
   * @example
   * c.enum('status').align('center')
   */
  align(align: 'start' | 'center' | 'end'): this;
  /**
   * Values for the cell's renderer, which finds them in `column.props`.
   *
   * @example
   * c.number('id').props({ prefix: '#' })
   */
  props(props: Readonly<Record<string, unknown>>): this;
  /**
   * Changes the value that is sent. Sorting and filtering still use the stored one.
   *
   * @example
   * c.text('name').adjust((name) => name.slice(0, 20))
   */
  adjust<Adjusted>(
    adjust: (value: Value) => Adjusted,
  ): Column<S, Id, Name, NullForUndefined<Adjusted>, StoredValue, Filter, Flags, Displayed>;
  /**
   * Changes the labels of an enum or a boolean. Its values, colours and badge stay.
   *
   * @example
   * c.enum('status').adjustLabel((label, status) => (status === 'failed' ? `${label}!` : label))
   */
  adjustLabel(
    adjust: (
      label: string,
      value: NonNullable<unknown extends StoredValue ? Value : [StoredValue] extends [never] ? Value : StoredValue>,
    ) => string,
  ): this;
  /**
   * Makes an enum or a boolean of a computed column, with labels and colours for its values.
   *
   * @example
   * c.computed('size', (server) => (server.cores > 8 ? 'big' : 'small')).choices({ big: { color: 'info' }, small: 'Little' })
   */
  choices(
    choices: ChoiceMap<
      [NonNullable<Value>] extends [boolean] ? 'true' | 'false' : unknown extends Value ? string : Value
    >,
  ): Column<S, Id, Name, Value, StoredValue, Filter, Flags | 'kind:enum', Displayed>;
  /**
   * Sends text in capitals. Like all case adjusters it changes only the labels of an enum or a boolean.
   *
   * @example
   * c.text('name').uppercase()
   */
  uppercase(): Column<S, Id, Name, Recased<Value, Flags>, StoredValue, Filter, Flags, Displayed>;
  /**
   * Sends text in small letters. NULL and other types pass through.
   *
   * @example
   * c.text('name').lowercase()
   */
  lowercase(): Column<S, Id, Name, Recased<Value, Flags>, StoredValue, Filter, Flags, Displayed>;
  /**
   * Capitalises the first letter. NULL and other types pass through.
   *
   * @example
   * c.text('name').ucFirst()
   */
  ucFirst(): Column<S, Id, Name, Recased<Value, Flags>, StoredValue, Filter, Flags, Displayed>;
  /**
   * Capitalises the first letter of each word. NULL and other types pass through.
   *
   * @example
   * c.text('name').ucWords()
   */
  ucWords(): Column<S, Id, Name, Recased<Value, Flags>, StoredValue, Filter, Flags, Displayed>;
  /**
   * Stands in for NULL. Default: "N/A".
   *
   * @example
   * c.text('owner.name').fallback('Unassigned')
   */
  fallback<Fallback = string>(
    fallback?: Fallback,
  ): Column<S, Id, Name, NonNullable<Value> | Fallback, StoredValue, Filter, Flags, Displayed>;
}

/** A column of any table, as kinds and extensions see it. */
export type AnyColumn = Column<TableShape, string, string, unknown, unknown, unknown, never>;
