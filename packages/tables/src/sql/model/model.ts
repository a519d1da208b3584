import type { ColumnModel, Place } from './column.ts';

/** What an adapter tells the engine about a table. It is the same object for as long as the schema is the same. */
export interface TableModel {
  /** Names it in messages. */
  readonly label: string;
  /** In the database. The executor knows its schema, which may differ between requests. */
  readonly name: string;
  /** What a step of a path can name. */
  readonly members: ReadonlyMap<string, Member>;
  /** The members that make up the primary key, in order. */
  readonly primary: readonly string[];
  readonly keyColumns: readonly string[];
  /** The table that holds its inherited columns, under the same key. */
  readonly parent?: TableModel | undefined;
  /** Where there is a parent or a child: the columns in this table itself. */
  readonly ownColumns?: readonly string[] | undefined;
  /** What the SQL of a computed column can name. */
  readonly namedValues: ReadonlyMap<string, Place>;
  /** The columns that come with a whole record. */
  readonly recordColumns: readonly ColumnModel[];
}

export type Member = ColumnModel | EmbeddedModel | RelationModel;

interface AnyMember {
  /** The ORM keeps it out of what it serialises, so it is shown only where a definition names it. */
  readonly isHidden?: boolean | undefined;
}

export interface EmbeddedModel extends AnyMember {
  readonly kind: 'embedded';
  readonly isNullable: boolean;
  readonly members: ReadonlyMap<string, Member>;
}

export interface RelationModel extends AnyMember {
  readonly kind: 'relation';
  readonly name: string;
  readonly isMany: boolean;
  /** The foreign key is in this table, not in the related one or in a pivot. */
  readonly holdsForeignKey: boolean;
  /** Whether a row may have no related row. */
  readonly isNullable: boolean;
  /** The foreign key is part of this table's primary key. */
  readonly isPrimary?: boolean | undefined;
  /** Both throw a DefinitionError for a relation that cannot be joined rightly. */
  target(): TableModel;
  link(): Link;
}

/** The rows are related where `columns` equal `targetColumns`, directly or through the pivot. */
export interface Link {
  readonly columns: readonly string[];
  readonly targetColumns: readonly string[];
  readonly pivot?: Pivot | undefined;
  /** A column of the related table that must name this table's type. */
  readonly discriminator?: { readonly column: string; readonly value: string } | undefined;
  /** The foreign key holds the related primary key, and a constraint keeps it valid. */
  readonly isConstrained?: boolean | undefined;
  /** How the related rows are listed, before the pivot's order and their key. */
  readonly order?: readonly { readonly column: string; readonly desc: boolean }[] | undefined;
}

export interface Pivot {
  readonly table: TableModel;
  /** Its columns that equal the link's `columns`, and those that equal its `targetColumns`. */
  readonly columns: readonly string[];
  readonly targetColumns: readonly string[];
  readonly orderColumn?: string | undefined;
}
