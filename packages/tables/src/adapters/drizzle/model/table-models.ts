import { Column, is, type SQL, type Table, type View } from 'drizzle-orm';
import { DefinitionError } from '../../../errors/definition-error.ts';
import type { Dialect, Run } from '../../../sql/dialect.ts';
import type { ColumnModel } from '../../../sql/model/column.ts';
import type { Member } from '../../../sql/model/model.ts';
import type { CatalogueColumn } from '../../../sql/model/stored-type.ts';
import { columnName, type DrizzleDatabase } from '../drizzle-internals.ts';
import { columnModel } from './column-model.ts';
import type { DrizzleModel } from './drizzle-model.ts';
import { relationModel } from './relation-model.ts';
import { configOf } from './table-config.ts';

type From = Table | View;

/** The models of one database's tables, each made when it is first asked for. */
export class TableModels {
  readonly #schema: DrizzleDatabase['_'];
  readonly #naming: DrizzleDatabase['dialect'];
  readonly #dialect: Dialect;
  readonly #catalogue = new Map<From, readonly CatalogueColumn[]>();
  #known = new Map<From, Map<string, DrizzleModel>>();

  constructor({ _: { schema }, dialect: naming }: DrizzleDatabase, dialect: Dialect) {
    this.#schema = { schema };
    this.#naming = naming;
    this.#dialect = dialect;
  }

  /** Reads what the database says of the schema's tables once, and again only while this one is missing from it. */
  async readCatalogue(from: object, run: Run): Promise<void> {
    if (this.#catalogue.has(from as From)) return;
    const inSchema = Object.values(this.#schema.schema ?? {}).flatMap(
      ({ columns }) => Object.values(columns)[0]?.table ?? [],
    );
    const lacking = [...new Set([from as From, ...inSchema])]
      .filter((one) => !this.#catalogue.has(one))
      .map((one) => ({ one, ...configOf(one) }));
    const found = await this.#dialect.catalogue(
      lacking.map(({ name, schema }) => ({ schema, table: name })),
      run,
    );
    for (const { one, name, schema } of lacking) {
      const columns = found.filter(({ origin }) => origin.table === name && origin.schema === schema);
      if (columns.length > 0)
        this.#catalogue.set(one, [...new Map(columns.map((column) => [column.origin.column, column])).values()]);
    }
    if (found.length > 0) this.#known = new Map();
  }

  /** `key` is for a view, or a table without a primary key. */
  of(from: From, key?: readonly string[]): DrizzleModel {
    const byKey = this.#known.get(from) ?? new Map<string, DrizzleModel>();
    const model = byKey.get(String(key)) ?? this.#make(from, key);
    this.#known.set(from, byKey.set(String(key), model));
    return model;
  }

  /** The name in the database, whatever the `casing`. */
  nameOf(field: Column | SQL.Aliased): string {
    return is(field, Column) ? columnName(this.#naming, field) : field.fieldAlias;
  }

  #make(from: From, key: readonly string[] | undefined): DrizzleModel {
    const config = configOf(from);
    const entry = Object.values(this.#schema.schema ?? {}).find(
      ({ columns }) => Object.values(columns)[0]?.table === from,
    );
    const label = entry?.tsName ?? config.name;
    const names = new Map([...config.columns].map(([property, field]) => [property, this.nameOf(field)]));
    const primary = key ?? config.primary;
    if (!config.view && primary.join() !== config.primary.join())
      throw new DefinitionError(
        `key() is for arrays, views and tables without a primary key. That of ${label} is ${config.primary.join(', ')}.`,
      );
    const unknown = primary.find((property) => !names.has(property));
    if (unknown !== undefined) throw new DefinitionError(`key() names "${unknown}", which is no column of ${label}.`);
    const real = this.#catalogue.get(from) ?? [];
    const columns = new Map<string, ColumnModel>();
    for (const [property, field] of config.columns) {
      const name = names.get(property) as string;
      // Some databases do not mind the case of a name.
      const stored =
        real.find(({ origin }) => origin.column === name) ??
        real.find(({ origin }) => origin.column.toLowerCase() === name.toLowerCase());
      const column = columnModel(field, name, stored, this.#dialect);
      columns.set(
        property,
        primary.includes(property) && !config.view ? { ...column, info: { ...column.info, nullable: false } } : column,
      );
    }
    const members = new Map<string, Member>(columns);
    const columnOf = (property: string): string => names.get(property) as string;
    const model: DrizzleModel = {
      from,
      config,
      columnOf,
      label,
      name: config.name,
      members,
      primary,
      view: config.view,
      viewColumns: config.view && [...names.values()],
      keyColumns: primary.map(columnOf),
      namedValues: new Map([...names].map(([property, column]) => [property, { kind: 'column', column }])),
      recordColumns: [...columns.values()],
    };
    for (const [name, relation] of Object.entries(entry?.relations ?? {}))
      members.set(
        name,
        relationModel(name, relation, model, () => this.of(relation.referencedTable), this.#schema),
      );
    return model;
  }
}
