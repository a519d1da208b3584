/** The types of a database that are read and compared alike. */
export type Family =
  | 'text'
  | 'uuid'
  | 'integer'
  | 'bigint'
  | 'decimal'
  | 'float'
  | 'boolean'
  | 'date'
  | 'dateTime'
  | 'time'
  | 'duration'
  | 'bytes'
  | 'json'
  /** Text from a fixed list, which the database orders by its place in the list. */
  | 'enum'
  /** Read as text, but with an order of its own, like an IP address. */
  | 'ordered'
  /** It has no order, and perhaps no equality, so its text stands in for it. */
  | 'opaque';

/** A column's type as its database knows it. Of an array: its elements' type. */
export interface StoredType {
  readonly family: Family;
  /** In the database's words, in lower case: `varchar(255)`. Empty for a value that SQL works out. */
  readonly name: string;
  /** Digits after the point, of a decimal or of a timestamp's seconds. */
  readonly scale?: number | undefined;
  /** How many characters a text can have. */
  readonly length?: number | undefined;
  readonly collation?: string | undefined;
  /** It is text, and known to be equal only where the bytes are. */
  readonly comparesBytes?: boolean | undefined;
  readonly characterSet?: string | undefined;
  /** Its collation takes different texts for equal, and the database's text functions may refuse it. */
  readonly isNondeterministic?: boolean | undefined;
  /** The values of an enum, in its order. */
  readonly labels?: readonly string[] | undefined;
  readonly isArray?: boolean | undefined;
  /** Set where the catalogue has told this. */
  readonly origin?: CatalogueOrigin | undefined;
}

export interface TableName {
  readonly schema: string | undefined;
  readonly table: string;
}

export interface CatalogueOrigin extends TableName {
  readonly column: string;
  readonly isNullable: boolean;
  /** A constraint keeps it from pointing at a row that does not exist. */
  readonly isForeignKey: boolean;
  readonly isView?: boolean;
  /** Its table is foreign, or has partitions, which may be. */
  readonly mayBeRemote?: boolean;
}

export type CatalogueColumn = StoredType & { readonly origin: CatalogueOrigin };

export function isNumberFamily(family: Family): boolean {
  return family === 'integer' || family === 'bigint' || family === 'decimal' || family === 'float';
}

/** Looks a type's name up in a dialect's list, and reads the numbers in its parentheses. */
export function typeNamed(
  declared: string,
  families: readonly (readonly [RegExp, Family])[],
  otherwise: Family,
): StoredType {
  const name = declared.toLowerCase();
  const family = families.find(([pattern]) => pattern.test(name))?.[1] ?? otherwise;
  const [first, second] = /\(\s*(\d+)\s*(?:,\s*(-?\d+)\s*)?\)/.exec(name)?.slice(1) ?? [];
  if (first === undefined) return { family, name };
  if (family === 'decimal') return { family, name, scale: Math.max(0, Number(second ?? 0)) };
  return family === 'dateTime' ? { family, name, scale: Number(first) } : { family, name, length: Number(first) };
}
