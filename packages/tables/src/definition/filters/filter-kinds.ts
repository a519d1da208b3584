import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { FilterType } from '../../protocol/index.ts';
import type { Checked, Defaulted, Given } from '../kind.ts';
import type { FilterKind, FilterSettings, TextOptions } from './filter-definition.ts';

/**
 * Defines a kind of filter on top of another. Use it with `f.of(kind, path, options)`.
 *
 * @example
 * const loose = defineFilterKind({ name: 'loose', parent: filterKinds.text, build: (filter) => ({ ...filter, trim: true }) });
 */
export function defineFilterKind<
  const Name extends string,
  Names extends string,
  Inherited,
  Options extends object = object,
  Schema extends StandardSchemaV1 | undefined = undefined,
>(kind: {
  /** What the `kinds` of a description call it. Renderers are registered under it. */
  name: Name;
  /** The kind whose options and behaviour it inherits. */
  parent: FilterKind<Names, Inherited>;
  /** The kind's own options, with their defaults. */
  defaults?: Options;
  /** A Standard Schema of further options. It can require some, and checks them when the table is first used. */
  options?: Schema;
  /** Returns the filter's settings, changed. */
  build?: (filter: FilterSettings, options: Options & Checked<Schema> & Inherited) => FilterSettings;
}): FilterKind<Name | Names, Partial<Options> & Given<Schema> & Defaulted<Inherited, Options>> {
  return Object.freeze({ ...kind });
}

const filter: FilterKind<'filter'> = Object.freeze({ name: 'filter', parent: null });

function ofType<const Type extends FilterType, Options = unknown>(type: Type): FilterKind<Type | 'filter', Options> {
  const kind = defineFilterKind({ name: type, parent: filter, build: (settings) => ({ ...settings, type }) });
  // The settings hold these options already, so the kind only has to declare them.
  return kind as FilterKind<Type | 'filter', Options>;
}

/** The built-in kinds, to build on or to extend. `filter` is the ancestor of all. */
export const filterKinds: {
  readonly filter: FilterKind<'filter'>;
  readonly text: FilterKind<'text' | 'filter', TextOptions>;
  readonly number: FilterKind<'number' | 'filter'>;
  readonly boolean: FilterKind<'boolean' | 'filter'>;
  readonly enum: FilterKind<'enum' | 'filter', Pick<FilterSettings, 'choices'>>;
  readonly date: FilterKind<'date' | 'filter'>;
  readonly dateTime: FilterKind<'dateTime' | 'filter'>;
  readonly time: FilterKind<'time' | 'filter'>;
  readonly duration: FilterKind<'duration' | 'filter'>;
  readonly relation: FilterKind<'relation' | 'filter', Pick<FilterSettings, 'optionLabel'>>;
  readonly list: FilterKind<'list' | 'filter', Pick<FilterSettings, 'optionLabel'>>;
} = Object.freeze({
  filter,
  text: ofType<'text', TextOptions>('text'),
  number: ofType('number'),
  boolean: ofType('boolean'),
  enum: ofType<'enum', Pick<FilterSettings, 'choices'>>('enum'),
  date: ofType('date'),
  dateTime: ofType('dateTime'),
  time: ofType('time'),
  duration: ofType('duration'),
  relation: ofType<'relation', Pick<FilterSettings, 'optionLabel'>>('relation'),
  list: ofType<'list', Pick<FilterSettings, 'optionLabel'>>('list'),
});
