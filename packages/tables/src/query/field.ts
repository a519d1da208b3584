/** How a value is stored, which decides how it is compared. A decimal is an exact string, a date is `'YYYY-MM-DD'`. */
export type FieldType =
  | 'text'
  | 'uuid'
  | 'integer'
  | 'bigint'
  | 'decimal'
  | 'float'
  | 'boolean'
  | 'date'
  | 'dateTime'
  | 'other'
  /** From a source without a schema that has not seen a value there. */
  | 'unknown';

/** What a source knows about a path. */
export interface FieldInfo {
  readonly type: FieldType;
  /** The path crosses a to-many relation or ends in an array: its value is a list. */
  readonly many: boolean;
  readonly nullable: boolean;
  /** Digits after a decimal's point. */
  readonly scale?: number;
  /** Set when the path ends at an embedded value, which is read as these properties. */
  readonly parts?: readonly string[];
  /** The values of an enum. */
  readonly values?: readonly (string | number)[];
  /** Set when the path ends at a relation, whose value is then the related row's key. */
  readonly relation?: { readonly key: readonly string[]; readonly label?: string };
}

export type Aggregate = 'count' | 'sum' | 'avg' | 'min' | 'max';

/** Writes SQL over the row's quoted columns, by property name. It may return MikroORM's `sql` or `raw` fragment. */
export type SqlExpression<Property extends string = string> = (
  columns: Readonly<Record<Property, string>>,
) => string | { sql: string; params: readonly unknown[] };

/** Something that a source can read, compare and sort by. */
export type Field = FieldInfo &
  (
    | { readonly kind: 'path'; readonly path: string }
    | { readonly kind: 'aggregate'; readonly aggregate: Aggregate; readonly of: PathField }
    | { readonly kind: 'sql'; readonly name: string; readonly sql: SqlExpression }
  );

export type PathField = FieldInfo & { readonly kind: 'path'; readonly path: string };

export function pathField(path: string, info: FieldInfo): PathField {
  return { ...info, kind: 'path', path };
}

/** A count and a sum over no rows are 0; the other aggregates are NULL. An average is a double. */
export function aggregateInfo(aggregate: Aggregate, of: FieldInfo): FieldInfo {
  if (aggregate === 'count') return { type: 'integer', many: false, nullable: false };
  if (aggregate === 'avg') return { type: 'float', many: false, nullable: true };
  return { type: of.type, scale: of.scale, many: false, nullable: aggregate !== 'sum' };
}

/** Equal for fields that read the same thing. */
export function fieldId(field: Field): string {
  if (field.kind === 'path') return field.path;
  return field.kind === 'sql' ? `sql(${field.name})` : `${field.aggregate}(${field.of.path})`;
}

export function isNumeric(type: FieldType): boolean {
  return type === 'integer' || type === 'bigint' || type === 'decimal' || type === 'float';
}
