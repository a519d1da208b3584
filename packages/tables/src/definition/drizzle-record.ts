import type { RowKey } from '../protocol/input.ts';

/** A table or a view of Drizzle's. */
export interface DrizzleTable {
  readonly _: { readonly name: string };
  readonly $inferSelect: object;
}

// Both are worked out once for a schema, so that the cost of types grows only in step with its tables.
type TablesByName<Schema> = {
  [Name in keyof Schema as Schema[Name] extends DrizzleTable ? Schema[Name]['_']['name'] : never]: Schema[Name];
};

type RelationsByName<Schema> = {
  [Name in keyof Schema as Schema[Name] extends {
    readonly $brand: 'Relations';
    table: { _: { name: infer Table extends string } };
  }
    ? Table
    : never]: Schema[Name] extends { config: (helpers: never) => infer Relations } ? Relations : never;
};

type RelationsOf<Schema, Table extends DrizzleTable> = Table['_']['name'] extends keyof RelationsByName<Schema>
  ? RelationsByName<Schema>[Table['_']['name']]
  : unknown;

type Named<Schema, Name> = Name extends keyof TablesByName<Schema>
  ? TablesByName<Schema>[Name] extends infer Table extends DrizzleTable
    ? DrizzleRecord<Schema, Table>
    : never
  : never;

/** Drizzle's `isNullable` is true for a relation that is required. */
type Related<Schema, Relation> = Relation extends { referencedTableName: infer Name }
  ? Relation extends { isNullable: infer IsRequired }
    ? Named<Schema, Name> | (IsRequired extends true ? never : null)
    : readonly Named<Schema, Name>[]
  : never;

/** A key of several columns is not in Drizzle's types. */
type KeyOf<Table extends DrizzleTable> = Table['_'] extends { columns: infer Columns }
  ? {
      [Name in keyof Columns]: Columns[Name] extends { _: { isPrimaryKey: true } }
        ? Table['$inferSelect'][Name & keyof Table['$inferSelect']]
        : never;
    }[keyof Columns]
  : never;

/** A row of a Drizzle table with its relations, as callbacks and actions get it. It is read-only. */
export type DrizzleRecord<Schema, Table extends DrizzleTable> = {
  readonly [Name in
    | keyof Table['$inferSelect']
    | keyof RelationsOf<Schema, Table>
    | '~key']: Name extends keyof Table['$inferSelect']
    ? Table['$inferSelect'][Name]
    : Name extends keyof RelationsOf<Schema, Table>
      ? Related<Schema, RelationsOf<Schema, Table>[Name]>
      : [KeyOf<Table>] extends [never]
        ? RowKey
        : KeyOf<Table>;
};
