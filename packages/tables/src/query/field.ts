import type { TimeUnit } from './clock-values.ts';

/**
 * What a value is, which decides how it is compared. A decimal is an exact string, a date is `'YYYY-MM-DD'`, a time
 * `'HH:MM:SS'`, and a duration is written as in ISO 8601: `'PT1H30M'`.
 */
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
  | 'time'
  | 'duration'
  | 'other'
  /** From a source without a schema that has not seen a value there. */
  | 'unknown';

/** What a source knows about a path. */
export interface FieldInfo {
  /** The type of its values. */
  readonly type: FieldType;
  /** The path crosses a to-many relation or ends in an array: its value is a list. */
  readonly many: boolean;
  /** Whether it can be NULL. */
  readonly nullable: boolean;
  /** Digits after a decimal's point. */
  readonly scale?: number;
  /** Set when the path ends at an embedded value, which is read as these properties. */
  readonly parts?: readonly string[];
  /** The values of an enum. */
  readonly values?: readonly (string | number)[];
  /** Set when the path ends at a relation, whose value is then the related row's key. */
  readonly relation?: { readonly key: readonly string[]; readonly label?: string };
  /** For the built-in sources alone, like those below. */
  readonly storage?: Storage;
  /** For the built-in sources alone: how the column says that the stored value is to be read. */
  readonly interpretation?: Interpretation;
  /** In an order: the values, from the first to the last. Any other comes after them. */
  readonly ranks?: readonly (string | number | boolean)[];
  /** It is read as a part of the key, so no two rows may give the same value. */
  readonly isKey?: boolean;
  /** In place of an instant, it gives its text if that has more digits than a `Date`, and else null. */
  readonly givesFiner?: boolean;
  /** In a developer's own condition, a value means the very one that the ORM would store for it. */
  readonly comparesStored?: boolean;
  /** It lies in a JSON document, so it has no type until a column's kind gives it one. */
  readonly isUntyped?: boolean;
  /** Set for a relation to rows of several entities, with the properties that its label comes from. */
  readonly polymorphic?: { readonly labels: readonly string[] };
}

/** What a database's column holds, beyond the type of its property. */
export interface Storage {
  readonly holds?: 'time' | 'duration' | 'bytes' | undefined;
  /** The values of the database's own enum, in its order. */
  readonly labels?: readonly string[] | undefined;
  /** The cells that no other database has, such as `NaN`. Of instants: any `Date`. */
  readonly oddValues?: RegExp | undefined;
  /** Its instants may have more digits than a `Date`. */
  readonly isFinerThanDate?: boolean | undefined;
  /** For cells that would not come back from a browser, such as bytes: what they are read as in a key. */
  readonly keyType?: FieldType | undefined;
  /** A custom type of the app's converts it. */
  readonly isConverted?: boolean | undefined;
  /** What SQL cannot do rightly with it, each with the reason and the remedy. */
  readonly cannot?: Readonly<Partial<Record<'compare' | 'order' | 'sum' | 'search', string>>> | undefined;
}

/** How a field's values come from those of a property of another type. */
export interface Interpretation {
  readonly from: FieldType;
  readonly fromScale?: number | undefined;
  /** For an instant or a duration that is stored as a number. */
  readonly unit?: TimeUnit | 'julianDays';
  readonly minorUnits?: number;
  /** To the field's `scale`. */
  readonly isRounded?: boolean;
}

export type Aggregate = 'count' | 'sum' | 'avg' | 'min' | 'max';

/** Writes SQL over the row's quoted columns, by property name. It may return MikroORM's `sql` or `raw` fragment. */
export type SqlExpression<Property extends string = string> = (
  columns: Readonly<Record<Property, string>>,
) => string | { sql: string; params: readonly unknown[] };

/** Something that a source can read, compare and sort by. */
export type Field = FieldInfo &
  (
    | {
        /** Whether it is a path, an aggregate over one, or SQL. */
        readonly kind: 'path';
        /** Of a `path`, such as `owner.name`. */
        readonly path: string;
      }
    | {
        readonly kind: 'aggregate';
        /** Of an `aggregate`: which one. */
        readonly aggregate: Aggregate;
        /** Of an `aggregate`: the to-many path. */
        readonly of: PathField;
      }
    | {
        readonly kind: 'sql';
        /** Of `sql`: its name. */
        readonly name: string;
        /** Of `sql`: writes the expression. */
        readonly sql: SqlExpression;
        /** If set, `sql` gets these by path, in place of the row's own columns. */
        readonly reads?: ReadonlyMap<string, PathField>;
      }
  );

export type PathField = FieldInfo & { readonly kind: 'path'; readonly path: string };

export function pathField(path: string, info: FieldInfo): PathField {
  return { ...info, kind: 'path', path };
}

/** A count and a sum over no rows are 0; the other aggregates are NULL. An average of numbers is a double. */
export function aggregateInfo(aggregate: Aggregate, of: FieldInfo): FieldInfo {
  if (aggregate === 'count') return { type: 'integer', many: false, nullable: false };
  if (aggregate === 'avg' && of.type !== 'duration') return { type: 'float', many: false, nullable: true };
  return { type: of.type, scale: of.scale, storage: of.storage, many: false, nullable: aggregate !== 'sum' };
}

/** Equal for fields that read the same thing. */
export function fieldId(field: Field): string {
  if (field.kind === 'path') return field.path;
  return field.kind === 'sql' ? `sql(${field.name})` : `${field.aggregate}(${field.of.path})`;
}

/** Equal for fields that give the same values. */
export function valueId(field: Field): string {
  const { interpretation } = field.kind === 'aggregate' ? field.of : field;
  if (field.givesFiner) return JSON.stringify([fieldId(field)]);
  if (!interpretation && !field.isKey) return fieldId(field);
  return JSON.stringify([fieldId(field), field.type, field.scale, interpretation, field.isKey]);
}

/** Whether it has sums and averages. */
export function isSummable(type: FieldType): boolean {
  return isNumeric(type) || type === 'duration';
}

export function isNumeric(type: FieldType): boolean {
  return type === 'integer' || type === 'bigint' || type === 'decimal' || type === 'float';
}

export function hasOrder({ type, many, storage }: FieldInfo): boolean {
  return type !== 'other' && !many && !storage?.cannot?.order;
}
