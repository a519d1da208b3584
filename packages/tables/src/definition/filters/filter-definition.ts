import type { FilterType, FilterValue, Operator, Scalar } from '../../protocol/index.ts';
import type { Transformer } from '../../query/transformers.ts';
import type { ChoiceMap } from '../choices.ts';
import type { Kind } from '../kind.ts';

/** How text is compared. The shorthands run first, in this order, then `transformers` in theirs. */
export interface TextOptions {
  /** Tells capitals from small letters. Default: false. */
  caseSensitive?: boolean;
  /** Takes the spaces off both ends of both sides. Default: false. */
  trim?: boolean;
  /** Compares both sides in lower case. Default: false. */
  lower?: boolean;
  /** Compares both sides in upper case. Default: false. */
  upper?: boolean;
  /** Ignores accents. PostgreSQL needs its `unaccent` extension. */
  unaccent?: boolean;
  /** Further changes to the text before it is compared, in order. */
  transformers?: readonly Transformer[];
}

/** What every kind of filter takes. */
export interface FilterOptions<Ctx = never, Op extends Operator = Operator, Value = Scalar> {
  /** Default: the label of the column with the same field, else made from the name. */
  label?: string;
  /** Shown in the control while it is empty. */
  placeholder?: string;
  /** Applies while a request does not name the filter. A request lifts it with `{}`. */
  default?: FilterValue<NoInfer<Op>, Value>;
  /** Those that a request may use. Default: all that the kind has. */
  operators?: readonly Op[];
  /** Offers the values as a checklist with counts. Default: true for enums, relations and lists. */
  faceted?: boolean;
  /** A caller for whom this is false neither sees the filter nor can use it. */
  visible?: (ctx: Ctx) => boolean;
}

interface FilterCall<Ctx = never, Op = Operator, Value = unknown> {
  operator: Op;
  value: Value;
  ctx: Ctx;
  timeZone: string;
}

/** A filter's options, as kinds and extensions read and change them. */
export interface FilterSettings extends FilterOptions, TextOptions {
  /** Decides the operators, the operands and the control. */
  type?: FilterType;
  choices?: ChoiceMap;
  /**
   * The related entity's property that names an option, or several, which are joined by spaces. Default: `name`,
   * `title` or `label` in any case, else the key.
   */
  optionLabel?: string | readonly string[];
  /** Writes the condition, in the language of a table's `where`. */
  where?: (call: FilterCall) => object;
}

/** A kind of filter: one of `filterKinds`, or what `defineFilterKind` returns. */
export type FilterKind<Names extends string = string, Options = unknown> = Kind<FilterSettings, Names, Options>;

export interface FilterDefinition {
  readonly name: string;
  /** `null` for a filter that writes its own condition. */
  readonly path: string | null;
  readonly kind: FilterKind;
  readonly options: FilterSettings;
}
