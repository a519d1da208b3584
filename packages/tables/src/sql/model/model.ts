import type { Sql } from '../fragment.ts';
import type { ColumnModel, Declared, Place } from './column.ts';
import type { DerivingFunctions } from './sql-functions.ts';
import type { StoredType } from './stored-type.ts';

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
  /** Set if its rows are a query's. Then nothing keeps its key unique, and it may have none. */
  readonly view?: 'stored' | 'materialized' | 'virtual' | undefined;
  readonly keyColumns: readonly string[];
  /** Of a view: all that it selects. */
  readonly viewColumns?: readonly string[] | undefined;
  /** The table that holds its inherited columns, under the same key. */
  readonly parent?: TableModel | undefined;
  /** Where there is a parent or a child: the columns in this table itself. */
  readonly ownColumns?: readonly string[] | undefined;
  /** What the SQL of a computed column can name. */
  readonly namedValues: ReadonlyMap<string, NamedPlace>;
  /** The columns that come with a whole record. */
  readonly recordColumns: readonly ColumnModel[];
}

export type NamedPlace = Exclude<Place, DerivedPlace>;

export type Member = ColumnModel | DocumentModel | EmbeddedModel | RelationModel | PolymorphicModel;

/** A JSON column, into which a path can go on. */
export interface DocumentModel extends ColumnModel {
  readonly isDocument: true;
}

/** A value that SQL works out from others. */
export interface DerivedPlace {
  readonly kind: 'derived';
  readonly parts: readonly Part[];
  write(values: readonly PartValue[], dialect: DerivingFunctions): Sql;
  /** For a list: a table with one row for each element, and the element's expression. */
  elements?(list: Sql, alias: Sql, dialect: DerivingFunctions): { table: Sql; value: Sql };
}

/** A path of `table`, which is the derived value's own table, or the one that `via` leads to from there. */
export interface Part {
  readonly via?: RelationModel;
  readonly table: TableModel;
  readonly path: string;
}

export interface PartValue {
  readonly stored: Sql;
  /** What a search would look at. */
  text(): Sql;
}

interface AnyMember {
  /** The ORM keeps it out of what it serialises, so it is shown only where a definition names it. */
  readonly isHidden?: boolean | undefined;
}

interface EmbeddedModel extends AnyMember {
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
  /** Absent where the app cannot set it. */
  readonly declared?: Declared | undefined;
  target(): TableModel;
  /** Throws a DefinitionError for a relation that cannot be joined rightly. */
  link(): Link;
}

/** A relation whose rows are of several tables. A stored name says of which. */
export interface PolymorphicModel extends AnyMember {
  readonly kind: 'polymorphic';
  readonly name: string;
  /** For a to-many relation: the way to the rows of its pivot, from which the variants start. */
  readonly through?: RelationModel | undefined;
  /** For each name, the to-one relation that finds a row only where that name is stored. */
  readonly variants: ReadonlyMap<string, RelationModel>;
}

/** A column that must hold one of these names of a type. */
export interface Discriminator {
  /** The table that has it: the relation's own, its pivot, or the related one. */
  readonly in: 'parent' | 'pivot' | 'target';
  readonly column: string;
  readonly values: readonly string[];
}

/** The rows are related where `columns` equal `targetColumns`, directly or through the pivot. */
export interface Link {
  readonly columns: readonly string[];
  readonly targetColumns: readonly string[];
  readonly pivot?: Pivot | undefined;
  readonly discriminator?: Discriminator | undefined;
  /** The foreign key holds the related primary key, and a constraint keeps it valid. */
  readonly isConstrained?: boolean | undefined;
  /** The type of a foreign key's first column, where the catalogue has told it. */
  readonly stored?: StoredType | undefined;
  /** How the related rows are listed, before the pivot's order and their key. */
  readonly order?: readonly { readonly column: string; readonly desc: boolean }[] | undefined;
}

interface Pivot {
  readonly table: TableModel;
  /** Its columns that equal the link's `columns`, and those that equal its `targetColumns`. */
  readonly columns: readonly string[];
  readonly targetColumns: readonly string[];
  readonly orderColumn?: string | undefined;
}
