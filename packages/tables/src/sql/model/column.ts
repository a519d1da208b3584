import type { FieldInfo } from '../../query/field.ts';
import type { Sql } from '../fragment.ts';

/** Where in its row a value is. */
export type Place =
  | { readonly kind: 'column'; readonly column: string }
  | { readonly kind: 'json'; readonly column: string; readonly path: readonly string[] }
  | { readonly kind: 'formula'; write(alias: string, schema: string | undefined): Sql };

export interface ColumnModel {
  readonly kind: 'column';
  readonly isHidden?: boolean | undefined;
  readonly place: Place;
  /** For a list, `type` is that of its elements. */
  readonly info: FieldInfo;
  /** In the database's words, in lower case: `varchar(255)`. */
  readonly declaredType: string;
  readonly collation?: string | undefined;
  /** Its type is one that `create type … as enum` made. */
  readonly isNamedEnum?: boolean | undefined;
  readonly list?: ListForm | undefined;
  readonly conversion?: Conversion | undefined;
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
  readonly encodeSql?: ((literal: Sql) => Sql) | undefined;
}
