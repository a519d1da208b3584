import type { FilterType, FilterValue, Operator, Scalar } from '../../protocol/index.ts';
import type { operators } from '../../protocol/operators.ts';
import type { ChoiceMap } from '../choices.ts';
import type { ExtensionOptions, OptionsArgument } from '../kind.ts';
import type { LeafAt, Path, PathFrom } from '../paths.ts';
import type { TableShape, WhereObject } from '../table-shape.ts';
import type { FilterKind, FilterOptions, FilterSettings, TextOptions } from './filter-definition.ts';

export type OperatorOf<Type> = Type extends FilterType ? (typeof operators)[Type][number] : never;

/** What a request may compare with, for a type of filter over values of type `StoredValue`. */
export type OperandOf<Type, StoredValue> = Type extends 'text' | 'time' | 'duration'
  ? string
  : Type extends 'number'
    ? number | (StoredValue extends bigint | string ? StoredValue : never)
    : Type extends 'date' | 'dateTime'
      ? string | (StoredValue extends string ? never : Date)
      : Type extends 'boolean'
        ? boolean
        : unknown extends StoredValue
          ? Scalar
          : StoredValue;

/** The options of a type of filter, with those that extensions add. */
export type OptionsOf<S extends TableShape, Type, StoredValue, Op extends Operator, Names = Type> = FilterOptions<
  S['ctx'],
  Op,
  OperandOf<Type, StoredValue>
> &
  (Type extends 'text' | 'enum' | 'list' ? TextOptions : unknown) &
  (Type extends 'number' | 'date' | 'time' ? Pick<TextOptions, 'transformers'> : unknown) &
  (Type extends 'enum'
    ? {
        /** The values to choose from, with their labels. */
        choices?: ChoiceMap<unknown extends StoredValue ? string : StoredValue>;
      }
    : unknown) &
  (Type extends 'relation' | 'list' ? Pick<FilterSettings, 'optionLabel'> : unknown) &
  ExtensionOptions<S['filterExtensions'], Names | 'filter'>;

export interface FilterTypes {
  name: string;
  value: unknown;
}

export interface Filter<Types extends FilterTypes = FilterTypes> {
  /** For the type checker only. */
  readonly '~filter': Types;
}

interface Named<Name> {
  /** The filter's name in requests and URLs. Default: its path. */
  name?: Name;
}

type OnPath<S extends TableShape, Type, Accepted = unknown> = <
  const P extends string,
  const Name extends string = P,
  Op extends OperatorOf<Type> = OperatorOf<Type>,
>(
  path: Path<S['record'], P, Accepted>,
  options?: Named<Name> &
    OptionsOf<S, Type, LeafAt<S['record'], P>, Op> &
    (Type extends 'relation' ? { optionLabel?: string | readonly PathFrom<S['record'], NoInfer<P>>[] } : unknown),
) => Filter<{ name: NoInfer<Name>; value: FilterValue<NoInfer<Op>, OperandOf<Type, LeafAt<S['record'], P>>> }>;

type CallbackOperand<Type> = OperandOf<Type, Type extends 'enum' ? string : Type extends 'date' ? string : Date>;

type CallOf<S extends TableShape, Op extends Operator, Value> = {
  [One in Op]: { operator: One; value: Required<FilterValue<One, Value>>[One]; ctx: S['ctx']; timeZone: string };
}[Op];

/** The `f` of `.filters((f) => [...])`. */
export interface FilterFactory<S extends TableShape> {
  /**
   * Compares text. Default: it ignores case and respects accents.
   *
   * @example
   * f.text('owner.name', { name: 'owner' })
   */
  text: OnPath<S, 'text'>;
  /**
   * Compares numbers, bigints or decimals.
   *
   * @example
   * f.number('monthlyCost', { operators: ['gte', 'lte'] })
   */
  number: OnPath<S, 'number', number | bigint | string>;
  /**
   * Chooses the rows where the value is true, or false.
   *
   * @example
   * f.boolean('monitored')
   */
  boolean: OnPath<S, 'boolean', boolean | number>;
  /**
   * Chooses among an enum's values.
   *
   * @example
   * f.enum('status', { default: { ne: 'failed' } })
   */
  enum: OnPath<S, 'enum', string | number>;
  /**
   * Compares calendar days.
   *
   * @example
   * f.date('seenAt')
   */
  date: OnPath<S, 'date', string | Date>;
  /**
   * Compares instants. A day stands for that whole day in the request's time zone.
   *
   * @example
   * f.dateTime('seenAt', { default: { within: 'last7Days' } })
   */
  dateTime: OnPath<S, 'dateTime', Date | string>;
  /**
   * Times of day, as `'13:30'` or `'13:30:15'`.
   *
   * @example
   * f.time('opensAt')
   */
  time: OnPath<S, 'time', string>;
  /**
   * Lengths of time, as in ISO 8601: `'PT1H30M'`. A number counts seconds, unless its column says otherwise.
   *
   * @example
   * f.duration('uptime')
   */
  duration: OnPath<S, 'duration'>;
  /**
   * Chooses related rows by their keys.
   *
   * @example
   * f.relation('owner', { optionLabel: 'name' })
   */
  relation: OnPath<S, 'relation'>;
  /**
   * Over a to-many path or an array.
   *
   * @example
   * f.list('tags.name')
   */
  list: OnPath<S, 'list'>;
  /**
   * A filter that writes its own condition. Its value is checked against `type` first. Default operators: `eq`.
   *
   * @example
   * f.callback('free', { type: 'boolean', where: ({ value }) => ({ owner: value ? null : { $ne: null } }) })
   */
  callback<
    const Name extends string,
    Type extends Exclude<FilterType, 'relation' | 'list'>,
    Op extends OperatorOf<Type> = 'eq' & OperatorOf<Type>,
  >(
    name: Name,
    options: FilterOptions<S['ctx'], Op, CallbackOperand<Type>> &
      ExtensionOptions<S['filterExtensions'], Type | 'filter'> & {
        /** Decides the operators, the operands and the control. */
        type: Type;
        /** Of the type `enum`: the values to choose from, with their labels. */
        choices?: ChoiceMap;
        /** Writes the condition, in the language of a table's `where`. */
        where: (call: CallOf<S, NoInfer<Op>, CallbackOperand<Type>>) => WhereObject<S['record']>;
      },
  ): Filter<{ name: Name; value: FilterValue<NoInfer<Op>, CallbackOperand<Type>> }>;
  /**
   * A filter of a kind from `defineFilterKind`.
   *
   * @example
   * f.of(serial, 'name', { dashes: false })
   */
  of<
    Names extends string,
    Options,
    const P extends string,
    const Name extends string = P,
    Op extends OperatorOf<Names> = OperatorOf<Names>,
  >(
    kind: FilterKind<Names, Options>,
    path: Path<S['record'], P>,
    ...options: OptionsArgument<
      NoInfer<Options>,
      Named<Name> & NoInfer<Options> & OptionsOf<S, Names & FilterType, LeafAt<S['record'], P>, Op, Names>
    >
  ): Filter<{
    name: NoInfer<Name>;
    value: FilterValue<NoInfer<Op>, OperandOf<Names & FilterType, LeafAt<S['record'], P>>>;
  }>;
}
