import type { FieldInfo, FieldType } from '../../query/field.ts';
import type { Sql } from '../fragment.ts';
import type { DerivedPlace } from './model.ts';
import type { StoredType } from './stored-type.ts';

/** Where in its row a value is. */
export type Place =
  | { readonly kind: 'column'; readonly column: string }
  | { readonly kind: 'json'; readonly column: string; readonly path: readonly string[] }
  | { readonly kind: 'formula'; write(alias: string, schema: string | undefined): Sql }
  | DerivedPlace;

export interface ColumnModel {
  readonly kind: 'column';
  readonly isHidden?: boolean | undefined;
  readonly place: Place;
  /** For a list, `type` is that of its elements. */
  readonly info: FieldInfo;
  /** In the database's words, in lower case: `varchar(255)`. */
  readonly declaredType: string;
  readonly collation?: string | undefined;
  /** Default: the database's own type for `info.type`. */
  readonly stored?: StoredType | undefined;
  /** The JavaScript type of its numbers, where that is not the usual one of `info.type`. */
  readonly numbersAs?: 'number' | 'string' | undefined;
  readonly list?: ListForm | undefined;
  readonly conversion?: Conversion | undefined;
  /** Absent for a value that the app cannot set. */
  readonly declared?: Declared | undefined;
}

/** What the ORM's schema says of a value that can be written. The database may not enforce it. */
export interface Declared {
  readonly isNullable: boolean;
  readonly length?: number | undefined;
  readonly precision?: number | undefined;
  readonly isLongText?: boolean | undefined;
}

export interface ListForm {
  /** If not, it is the database's own array, or text with commas where the database has none. */
  readonly isJson: boolean;
  decode(stored: unknown): unknown;
}

/** How the ORM turns a stored value into a property's, and back, where that is more than its type says. */
export interface Conversion {
  readonly decode?: ((selected: unknown) => unknown) | undefined;
  readonly encode?: ((value: unknown) => unknown) | undefined;
  readonly decodeSql?: ((stored: Sql) => Sql) | undefined;
  /** What is selected for a cell, where `decodeSql` cannot give every value. */
  readonly selectSql?: ((stored: Sql) => Sql) | undefined;
  readonly encodeSql?: ((literal: Sql) => Sql) | undefined;
  /** What `decodeSql` gives is compared and sorted, in place of the column. */
  readonly isReadInSql?: boolean;
  readonly behaviour: Behaviour;
}

/** What trying a conversion has shown. */
export interface Behaviour {
  /** Of the values that it gives. */
  readonly type: FieldType;
  /** They are the stored values in another JavaScript type, so an operand is compared as it is. */
  readonly isSame?: boolean;
  readonly keepsOrder?: boolean;
  /** A value does not tell which stored value it came from. */
  readonly isLossy?: boolean;
  readonly givesObjects?: boolean;
  /** Its numbers are `start + slope × stored`. */
  readonly line?: { readonly slope: number; readonly start: number } | undefined;
  /** Its texts are the stored ones without so many characters at each end. */
  readonly margins?: readonly [before: number, after: number];
  /** Of true and false, the one that it gives for a stored value that it does not know. */
  readonly otherwise?: boolean;
}
