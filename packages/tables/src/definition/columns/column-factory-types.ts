import type { FilterType } from '../../protocol/index.ts';
import type { FilterValue } from '../../protocol/input.ts';
import type { Operator } from '../../protocol/operators.ts';
import type { SqlExpression } from '../../query/field.ts';
import type { ChoiceMap } from '../choices.ts';
import type { OperandOf, OperatorOf } from '../filters/filter-factory-types.ts';
import type { HasRequired } from '../kind.ts';
import type { Refuse } from '../mistakes.ts';
import type { InJson, IsInValue, LeafAt, Path, Readable, RowName, Spelt, TraitsAt, ValueAt } from '../paths.ts';
import type { PlainShape, TableShape } from '../table-shape.ts';
import type { Column, ColumnTypes, HasColumnTypes, NullForUndefined, Retyped } from './column.ts';
import type { ColumnKind } from './column-definition.ts';
import type { MoneyOptions } from './column-kinds.ts';
import type { AggregateMistake } from './numeric-check.ts';

/** The kind that fits a value. A string is text: name the kind for one that holds a decimal or a date. */
export type KindFor<Value> = unknown extends Value
  ? 'text'
  : [Value] extends [boolean]
    ? 'boolean'
    : [Value] extends [Date]
      ? 'dateTime'
      : [Value] extends [bigint]
        ? 'number'
        : number extends Value
          ? 'number'
          : string extends Value
            ? 'text'
            : 'enum';

type KindFlags<Kinds extends string> = `kind:${Kinds | 'column'}` | `filter:${Kinds & FilterType}`;

type KindAt<S extends TableShape, P extends string> =
  'many' extends TraitsAt<S['record'], P> ? 'list' : KindFor<LeafAt<S['record'], P>>;

type PathColumn<S extends TableShape, P extends string, Kinds extends string, Flags extends string = never> = Column<
  S,
  P,
  RowName<P>,
  InJson<S['record'], P, JsonCell<Kinds>, ValueAt<S['record'], P>>,
  InJson<S['record'], P, JsonValue<Kinds>, LeafAt<S['record'], P>>,
  never,
  KindFlags<Kinds> | Flags | ('many' extends TraitsAt<S['record'], P> ? 'unsortable' : never)
>;

/** What a kind makes of a value in JSON whose type is not declared. */
type JsonValue<Kinds> = 'number' extends Kinds
  ? number
  : 'boolean' extends Kinds
    ? boolean
    : 'list' extends Kinds
      ? string | number | boolean
      : 'enum' extends Kinds
        ? string | number
        : [Kinds & ('text' | 'date')] extends [never]
          ? unknown
          : string;

type JsonCell<Kinds> = 'list' extends Kinds ? JsonValue<Kinds>[] : JsonValue<Kinds> | null;

/** A path whose kind decides what its values are read as. */
type ReadColumn<S extends TableShape, P extends string, Kinds extends string, Value> = Column<
  S,
  P,
  RowName<P>,
  InJson<S['record'], P, Value | null, Retyped<ValueAt<S['record'], P>, Value>>,
  Value,
  never,
  KindFlags<Kinds> | ('many' extends TraitsAt<S['record'], P> ? 'unsortable' : never)
>;

/** A path whose values are sent as they are, whatever they turn out to be. */
type AsStored<S extends TableShape, P extends string> = Column<
  S,
  P,
  RowName<P>,
  ValueAt<S['record'], P>,
  LeafAt<S['record'], P>,
  never,
  KindFlags<KindAt<S, P>> | ('many' extends TraitsAt<S['record'], P> ? 'unsortable' : never)
>;

/** The types of a column, or of a path that stands for one. */
export type TypesOfListed<S extends TableShape, Listed> = Listed extends HasColumnTypes
  ? Listed['~column']
  : Listed extends string
    ? // The index keeps the compiler from guessing a path from where the table is used.
      [WithAllUses<AsStored<S, Listed>['~column'], KindAt<S, Listed> & FilterType>][Listed extends unknown ? 0 : never]
    : never;

type WithAllUses<Types extends ColumnTypes, Type extends FilterType> = {
  [Name in keyof Types]: Name extends 'filter'
    ? [Type] extends [never]
      ? never
      : FilterValue<OperatorOf<Type> & Operator, OperandOf<Type, Types['stored']>>
    : Name extends 'flags'
      ? Types['flags'] | ([Type] extends ['list'] ? never : 'sortable')
      : Types[Name];
};

/** Most strings are no instants, so this is a column only once `storedAs` has said what they hold. */
type NeedsStoredAs<Whole extends { storedAs: unknown }> = Pick<Whole, 'storedAs'>;

type OnPath<S extends TableShape, Kinds extends string, Accepted = unknown> = <const P extends string>(
  path: Path<S['record'], P, Accepted>,
  label?: string,
) => PathColumn<S, P, Kinds>;

/** A column whose value the database works out. */
type FigureColumn<S extends TableShape, Id extends string, Value> = Column<
  S,
  Id,
  RowName<Id>,
  Value,
  NonNullable<Value>,
  never,
  KindFlags<KindFor<NonNullable<Value>>>
>;

type NumberColumn<S extends TableShape, Id extends string, Value> = Column<
  S,
  Id,
  RowName<Id>,
  Value,
  NonNullable<Value>,
  never,
  KindFlags<'number'>
>;

type CallbackColumn<S extends TableShape, Id extends string, Value> = Column<
  S,
  Id,
  RowName<Id>,
  NullForUndefined<Value>,
  never,
  never,
  'kind:column' | 'unsortable' | 'computed'
>;

/** Works out a value from a record. Naming what it `reads` keeps the page a plain projection. */
export type ValueCallback<S extends TableShape, Reads extends string, Value> =
  | ((record: S['record'], ctx: S['ctx']) => Value)
  | {
      /** The paths that `value` gets. */
      reads: readonly Path<S['record'], Reads>[];
      /** Works out the value, from those paths and the context. */
      value: (record: Readable<S['record'], NoInfer<Reads>>, ctx: S['ctx']) => Value;
    };

interface SqlValues {
  text: string;
  integer: number;
  float: number;
  bigint: bigint;
  decimal: string;
  boolean: boolean;
  date: string;
  dateTime: Date;
}

/** The SQL of each column, by its name or in the shape of the paths that are read. */
type SqlColumns<TRecord, Reads extends string> = [Reads] extends [never]
  ? Readonly<Record<keyof TRecord & string, string>>
  : Spelt<Reads>;

type IsList<TRecord, P extends string> = P extends unknown
  ? 'many' extends TraitsAt<TRecord, P>
    ? true
    : false
  : never;

type SqlKind<Type> = Type extends 'integer' | 'float' | 'bigint' | 'decimal' ? 'number' : Type & string;

type ChoicesAt<S extends TableShape, P extends string> = ChoiceMap<
  unknown extends LeafAt<S['record'], P> ? string : LeafAt<S['record'], P>
>;

type SummablePath<S extends TableShape, P extends string, AtCall> = Path<S['record'], P, Numeric> &
  Refuse<AggregateMistake<LeafAt<S['record'], P>>, AtCall>;

type Numeric = number | bigint | string;

/** The `c` of `.columns((c) => [...])`. Without a label, `seenAt` reads "Seen at". */
export interface ColumnFactory<S extends TableShape> {
  /**
   * Text, as it is stored. A path may lead through relations.
   *
   * @example
   * c.text('owner.name', 'Owner')
   */
  text<const P extends string>(path: Path<S['record'], P>, label?: string): PathColumn<S, P, 'text', 'words'>;
  /**
   * A number, a bigint, or a decimal as an exact string.
   *
   * @example
   * c.number('id')
   */
  number: OnPath<S, 'number', Numeric>;
  /**
   * An amount. Default currency: `USD`.
   *
   * @example
   * c.money('monthlyCost', 'Cost', { currency: 'EUR' })
   */
  money<const P extends string>(
    path: Path<S['record'], P, Numeric>,
    label?: string,
    options?: Partial<MoneyOptions>,
  ): PathColumn<S, P, 'money' | 'number'>;
  /**
   * True or false; of a number, whether it is other than 0. Default labels: "Yes" and "No".
   *
   * @example
   * c.boolean('monitored', 'Monitoring', { true: 'On', false: 'Off' })
   */
  boolean<const P extends string>(
    path: Path<S['record'], P, boolean | number>,
    label?: string,
    choices?: ChoiceMap<'true' | 'false'>,
  ): number extends LeafAt<S['record'], P> ? ReadColumn<S, P, 'boolean', boolean> : PathColumn<S, P, 'boolean'>;
  /**
   * A calendar day.
   *
   * @example
   * c.date('seenAt', 'Day')
   */
  date: OnPath<S, 'date', string | Date>;
  /**
   * An instant. A number counts milliseconds since 1970 unless `storedAs` names another unit. A string property needs
   * `storedAs('text')` for ISO 8601, or a unit.
   *
   * @example
   * c.dateTime('seenAt', 'Last seen')
   */
  dateTime<const P extends string>(
    path: Path<S['record'], P, Date | Numeric>,
    label?: string,
  ): Date extends InJson<S['record'], P, string, LeafAt<S['record'], P>>
    ? PathColumn<S, P, 'dateTime'>
    : string extends (IsInValue<S['record'], P> extends true ? never : LeafAt<S['record'], P>)
      ? NeedsStoredAs<ReadColumn<S, P, 'dateTime', Date>>
      : ReadColumn<S, P, 'dateTime', Date>;
  /**
   * A time of day, as `'HH:MM:SS'`.
   *
   * @example
   * c.time('opensAt')
   */
  time<const P extends string>(path: Path<S['record'], P, string>, label?: string): ReadColumn<S, P, 'time', string>;
  /**
   * A length of time, as in ISO 8601: `'PT1H30M'`. A number counts seconds unless `storedAs` names another unit.
   *
   * @example
   * c.duration('length').storedAs('minutes')
   */
  duration<const P extends string>(path: Path<S['record'], P>, label?: string): ReadColumn<S, P, 'duration', string>;
  /**
   * One of a fixed set of values, each with a label and perhaps a colour.
   *
   * @example
   * c.enum('status', 'State', { failed: { label: 'Down', color: 'danger' } })
   */
  enum<const P extends string>(
    path: Path<S['record'], P, string | number>,
    label?: string,
    choices?: ChoicesAt<S, P>,
  ): PathColumn<S, P, 'enum'>;
  /** The same, with the choices second. */
  enum<const P extends string>(
    path: Path<S['record'], P, string | number>,
    choices?: ChoicesAt<S, P>,
    label?: string,
  ): PathColumn<S, P, 'enum'>;
  /**
   * The values of a to-many path, or of an array.
   *
   * @example
   * c.list('tags.name', 'Tags')
   */
  list: OnPath<S, 'list'>;
  /**
   * Takes its kind from the ORM's metadata.
   *
   * @example
   * c.make('seenAt')
   */
  make<const P extends string>(path: Path<S['record'], P>, label?: string): AsStored<S, P>;
  /**
   * Sent with each row, and never drawn.
   *
   * @example
   * c.data('id')
   */
  data<const P extends string>(path: Path<S['record'], P>): AsStored<S, P>;
  data<const Id extends string, Value, const Reads extends string = never>(
    name: Id,
    value: ValueCallback<S, Reads, Value>,
  ): CallbackColumn<S, Id, Value>;
  /**
   * A value from a callback, or from SQL; only the latter can be sorted and filtered.
   *
   * @example
   * c.computed('shout', { reads: ['name'], value: ({ name }) => `${name}!` })
   */
  computed<const Id extends string, Value, const Reads extends string = never>(
    name: Id,
    value: ValueCallback<S, Reads, Value>,
    label?: string,
  ): CallbackColumn<S, Id, Value>;
  computed<const Id extends string, Type extends keyof SqlValues, const Reads extends string = never>(
    name: Id,
    expression: {
      /** What the SQL gives. */
      type: Type;
      /** Of a decimal: the digits after its point. */
      scale?: number;
      /** Paths, also through to-one relations. With it, `sql` gets these in place of the row's own columns. */
      reads?: readonly Path<S['record'], Reads>[];
      /** Writes the expression, from the SQL of the columns. */
      sql: (columns: SqlColumns<S['record'], NoInfer<Reads>>) => ReturnType<SqlExpression>;
    },
    label?: string,
  ): Column<
    S,
    Id,
    RowName<Id>,
    SqlValues[Type] | null,
    SqlValues[Type],
    never,
    KindFlags<SqlKind<Type>> | (Type extends 'text' ? 'words' : never)
  >;
  /**
   * The texts at several paths as one, which can be sorted, searched and filtered. Those that are NULL or empty are left
   * out. Default separator: a space. Through a to-many relation it is a list.
   *
   * @example
   * c.concat('address', ['name', 'owner.name'], 'Address', { separator: ' at ' })
   */
  concat<const Id extends string, const P extends string>(
    name: Id,
    paths: readonly Path<S['record'], P, string | number | bigint>[],
    label?: string,
    options?: {
      /** Default: a space. */
      separator?: string;
    },
  ): true extends IsList<S['record'], P>
    ? Column<S, Id, RowName<Id>, string[], string, never, KindFlags<'list'> | 'unsortable'>
    : Column<S, Id, RowName<Id>, string | null, string, never, KindFlags<'text'> | 'words'>;
  /**
   * How many related rows there are. Its sort key and filter are the relation's path.
   *
   * @example
   * c.count('tags')
   */
  count<const P extends string>(path: Path<S['record'], P>, label?: string): FigureColumn<S, P, number>;
  /**
   * The sum over a to-many path, 0 without rows. Its sort key and filter are `orders.total.sum`.
   *
   * @example
   * c.sum('orders.total')
   */
  sum<const P extends string, AtCall = true>(
    path: SummablePath<S, P, AtCall>,
    label?: string,
  ): NumberColumn<S, `${P}.sum`, LeafAt<S['record'], P>>;
  /**
   * The average over a to-many path, NULL without rows.
   *
   * @example
   * c.avg('orders.total')
   */
  avg<const P extends string, AtCall = true>(
    path: SummablePath<S, P, AtCall>,
    label?: string,
  ): FigureColumn<S, `${P}.avg`, number | null>;
  /**
   * The least value of a to-many path, NULL without rows.
   *
   * @example
   * c.min('orders.total')
   */
  min<const P extends string>(
    path: Path<S['record'], P>,
    label?: string,
  ): ExtremeColumn<S, `${P}.min`, LeafAt<S['record'], P>>;
  /**
   * The greatest value of a to-many path, NULL without rows.
   *
   * @example
   * c.max('orders.total')
   */
  max<const P extends string>(
    path: Path<S['record'], P>,
    label?: string,
  ): ExtremeColumn<S, `${P}.max`, LeafAt<S['record'], P>>;
  /**
   * A column of a kind from `defineColumnKind`.
   *
   * @example
   * c.of(phone, 'phone', 'Phone', { showCountryCode: false })
   */
  of<Names extends string, Options, const P extends string>(
    kind: ColumnKind<Names, Options>,
    path: Path<S['record'], P>,
    ...rest: HasRequired<Options> extends true
      ? [label: string | undefined, options: NoInfer<Options>]
      : [label?: string, options?: NoInfer<Options>]
  ): PathColumn<S, P, Names>;
}

/**
 * The `c` of a helper that serves every table whose records have these fields, and whose context has `Ctx`.
 *
 * @example
 * const named = (c: ColumnFactoryFor<{ name: string }>) => c.text('name').sortable();
 * tables.from(Server).columns((c) => [named(c)]);
 */
// An interface of its own, because the compiler relates two `ColumnFactory` types only if their shapes are the same.
export interface ColumnFactoryFor<TRecord, Ctx = unknown> extends ColumnFactory<PlainShape<TRecord, Ctx>> {}

/** The least or greatest string is nearly always a decimal or a date, which take the same comparisons. */
type ExtremeColumn<S extends TableShape, Id extends string, Value> = [Value] extends [string]
  ? NumberColumn<S, Id, Value | null>
  : FigureColumn<S, Id, Value | null>;
