import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Checked, Defaulted, Given } from '../kind.ts';
import type { AnyColumn, HasColumnTypes } from './column.ts';
import type { ColumnKind } from './column-definition.ts';

/**
 * Defines a kind of column on top of another. Use it with `c.of(kind, path, options)`.
 *
 * @example
 * const code = defineColumnKind({ name: 'code', parent: columnKinds.text, build: (column) => column.fit() });
 */
export function defineColumnKind<
  const Name extends string,
  Names extends string,
  Inherited,
  Options extends object = object,
  Schema extends StandardSchemaV1 | undefined = undefined,
>(kind: {
  /** What the `kinds` of a description call it. Renderers are registered under it. */
  name: Name;
  /** The kind whose options and behaviour it inherits. */
  parent: ColumnKind<Names, Inherited>;
  /** The kind's own options, with their defaults. */
  defaults?: Options;
  /** A Standard Schema of further options. It can require some, and checks them when the table is first used. */
  options?: Schema;
  /** Returns the column, changed. What the table's own definition says of the column comes after this. */
  build?: (column: AnyColumn, options: Options & Checked<Schema> & Inherited) => HasColumnTypes;
}): ColumnKind<Name | Names, Partial<Options> & Given<Schema> & Defaulted<Inherited, Options>> {
  // Whatever `build` did to the column's types, it is still a column.
  return Object.freeze({ ...kind }) as ColumnKind<
    Name | Names,
    Partial<Options> & Given<Schema> & Defaulted<Inherited, Options>
  >;
}

export interface MoneyOptions {
  /** An ISO 4217 code. Default: `USD`. */
  currency: string;
}

const column: ColumnKind<'column'> = Object.freeze({ name: 'column', parent: null });
const number = defineColumnKind({ name: 'number', parent: column, build: (built) => built.align('end') });

/** The built-in kinds, to build on or to extend. `column` is the ancestor of all. */
export const columnKinds: {
  readonly column: ColumnKind<'column'>;
  readonly text: ColumnKind<'text' | 'column'>;
  readonly number: ColumnKind<'number' | 'column'>;
  readonly money: ColumnKind<'money' | 'number' | 'column', Partial<MoneyOptions>>;
  readonly boolean: ColumnKind<'boolean' | 'column'>;
  readonly date: ColumnKind<'date' | 'column'>;
  readonly dateTime: ColumnKind<'dateTime' | 'column'>;
  readonly time: ColumnKind<'time' | 'column'>;
  readonly duration: ColumnKind<'duration' | 'column'>;
  readonly enum: ColumnKind<'enum' | 'column'>;
  readonly list: ColumnKind<'list' | 'column'>;
} = Object.freeze({
  column,
  text: defineColumnKind({ name: 'text', parent: column }),
  number,
  money: defineColumnKind({
    name: 'money',
    parent: number,
    defaults: { currency: 'USD' },
    build: (built, { currency }) => built.props({ currency }),
  }),
  boolean: defineColumnKind({ name: 'boolean', parent: column }),
  date: defineColumnKind({ name: 'date', parent: column }),
  dateTime: defineColumnKind({ name: 'dateTime', parent: column }),
  time: defineColumnKind({ name: 'time', parent: column }),
  duration: defineColumnKind({ name: 'duration', parent: column, build: (built) => built.align('end') }),
  enum: defineColumnKind({ name: 'enum', parent: column }),
  list: defineColumnKind({ name: 'list', parent: column }),
});
