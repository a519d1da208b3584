import { type Column, sql as drizzleSql } from 'drizzle-orm';
import { DefinitionError } from '../../errors/definition-error.ts';
import { pathField } from '../../query/field.ts';
import { keyText } from '../../query/key-text.ts';
import { codecOf } from '../../sql/compiler/codec-of.ts';
import { FromClause } from '../../sql/compiler/from-clause.ts';
import { amongExactKeys, exactKey, type KeyValues, numberedColumns } from '../../sql/compiler/key-sql.ts';
import type { Statement } from '../../sql/compiler/statement.ts';
import type { Dialect, StoredRow } from '../../sql/dialect.ts';
import { type Assignment, type Executor, RECORD_ALIAS, type RecordQuery, type Records } from '../../sql/executor.ts';
import { type Sql, sql, trusted } from '../../sql/fragment.ts';
import type { ColumnModel } from '../../sql/model/column.ts';
import { Session } from '../../sql/session.ts';
import type { DrizzleDatabase } from './drizzle-internals.ts';
import type { DrizzleModel } from './model/drizzle-model.ts';
import type { DrizzleRelation } from './model/relation-model.ts';
import { readOnlyRecord } from './read-only-record.ts';

type Values = Record<string, unknown>;

interface Loaded {
  readonly table: DrizzleModel;
  readonly key: KeyValues;
  readonly values: Values;
}

/** Rows as Drizzle's own queries give them. Only an edit changes one, and it is written through Drizzle, so that `$onUpdate` applies. */
export class DrizzleRecords implements Records {
  readonly #executor: Executor;
  readonly #dialect: Dialect;
  readonly #db: DrizzleDatabase;
  readonly #loaded = new WeakMap<object, Loaded>();
  readonly #changes = new Map<Loaded, Values>();

  constructor(executor: Executor, dialect: Dialect, db: DrizzleDatabase) {
    this.#executor = executor;
    this.#dialect = dialect;
    this.#db = db;
  }

  async load(
    { table, exactKey: key, among, populate, locks }: RecordQuery,
    signal?: AbortSignal,
  ): ReturnType<Records['load']> {
    const model = table as DrizzleModel;
    const from = new FromClause(await this.#statement(model, []), table, trusted(RECORD_ALIAS));
    const columns = this.#columns(from.statement, model, from.alias);
    const rows = await this.#executor.run(
      from.select({
        columns: [...columns.selected, ...numberedColumns(sql`k`, key)],
        where: [among],
        locks: locks && !this.#dialect.writeLock,
      }),
      signal,
    );
    const loaded = rows.map((row) => ({
      table: model,
      key: key.map((_, index) => row[`k${index}`]),
      values: columns.read(row),
    }));
    await this.#populate(model, loaded, populate, signal);
    return loaded.map((one) => ({ key: [...one.key], record: this.#record(one) }));
  }

  assign(record: object, path: string, { value, literal, needsLiteral }: Assignment): () => boolean {
    const loaded = this.#loaded.get(record) as Loaded;
    const [name = '', ...steps] = path.split('.');
    const member = loaded.table.members.get(name);
    const property = member?.kind === 'relation' ? ((member as DrizzleRelation).properties[0] as string) : name;
    const next = withValue(loaded.values[property], steps, value);
    // mysql2 would write the day that it is in the process's time zone.
    const isLocalDay = (loaded.table.config.columns.get(property) as Column).columnType === 'MySqlDate';
    const written = needsLiteral || isLocalDay ? literal?.() : undefined;
    loaded.values[property] = next;
    // The row that was loaded is no longer the related one.
    if (member?.kind === 'relation') delete loaded.values[name];
    this.#changes.set(loaded, {
      ...this.#changes.get(loaded),
      [property]: written ? drizzleSql.raw(written.text) : next,
    });
    return () => true;
  }

  readonly flush = async (): Promise<void> => {
    const changes = [...this.#changes];
    this.#changes.clear();
    // Rows that get the same plain values take one statement.
    const idOf = ([loaded, values]: [Loaded, Values]): unknown =>
      Object.values(values).some((value) => typeof value === 'object' && value !== null)
        ? loaded
        : keyText(Object.entries(values).flatMap(([name, value]) => [name, typeof value, value]));
    for (const alike of Map.groupBy(changes, idOf).values()) {
      const [[{ table }, values]] = alike as [[Loaded, Values]];
      const from = new FromClause(await this.#statement(table, []), table, this.#dialect.identifier(table.name));
      const among = amongExactKeys(
        from,
        alike.map(([{ key }]) => key),
      );
      await this.#db.update(table.from).set(values).where(drizzleSql.raw(among.text));
    }
  };

  clear(): void {
    this.#changes.clear();
  }

  #record(loaded: Loaded): object {
    const record = readOnlyRecord(loaded.values, loaded.table);
    this.#loaded.set(record, loaded);
    return record;
  }

  async #statement(table: DrizzleModel, relations: readonly DrizzleRelation[]): Promise<Statement> {
    const fields = relations.map(({ name, target }) =>
      pathField(`${name}.${[...target().config.columns.keys()][0]}`, { type: 'other', many: true, nullable: true }),
    );
    return (await new Session(this.#executor, this.#dialect, table, {}).from(fields)).statement;
  }

  #columns(statement: Statement, table: DrizzleModel, alias: Sql): { selected: Sql[]; read(row: StoredRow): Values } {
    const columns = [...table.config.columns.keys()].map((property, index) => {
      const { info, list } = table.members.get(property) as ColumnModel;
      const stored = statement.column(alias, table.columnOf(property));
      const codec = list ? undefined : codecOf(this.#dialect, table, pathField(property, info));
      const decode = (value: unknown): unknown => (value === null ? null : (codec ?? list)?.decode(value));
      return { property, name: `c${index}`, decode, selected: sql`${codec?.select(stored) ?? stored} as c${index}` };
    });
    return {
      selected: columns.map(({ selected }) => selected),
      read: (row) => Object.fromEntries(columns.map(({ property, name, decode }) => [property, decode(row[name])])),
    };
  }

  /** One statement for each relation, however many rows there are. */
  async #populate(
    table: DrizzleModel,
    parents: readonly Loaded[],
    paths: readonly string[],
    signal: AbortSignal | undefined,
  ): Promise<void> {
    if (parents.length === 0) return;
    for (const [name, some] of Map.groupBy(paths, (path) => path.split('.')[0] as string)) {
      const relation = table.members.get(name);
      if (relation?.kind !== 'relation') continue;
      const further = some.flatMap((path) => path.slice(name.length + 1) || []);
      const byParent = await this.#related(table, relation as DrizzleRelation, parents, further, signal);
      for (const { key, values } of parents) {
        const records = byParent.get(keyText(key)) ?? [];
        values[name] = relation.isMany ? Object.freeze(records) : (records[0] ?? null);
      }
    }
  }

  async #related(
    table: DrizzleModel,
    relation: DrizzleRelation,
    parents: readonly Loaded[],
    paths: readonly string[],
    signal: AbortSignal | undefined,
  ): Promise<Map<string, object[]>> {
    const target = this.#keyed(relation.target());
    const from = new FromClause(await this.#statement(table, [relation]), table);
    const alias = from.reach([relation]);
    const columns = this.#columns(from.statement, target, alias);
    const [own, related] = [exactKey(from), exactKey(new FromClause(from.statement, target, alias))];
    const rows = await this.#executor.run(
      from.select({
        columns: [...columns.selected, ...numberedColumns(sql`p`, own), ...numberedColumns(sql`k`, related)],
        where: [
          amongExactKeys(
            from,
            parents.map(({ key }) => key),
          ),
          sql`${from.statement.column(alias, relation.link().targetColumns[0] ?? '')} is not null`,
        ],
        orderBy: from.statement.columns(alias, target.keyColumns),
      }),
      signal,
    );
    const keyAt = (row: StoredRow, prefix: string, { length }: readonly unknown[]): unknown[] =>
      Array.from({ length }, (_, index) => row[`${prefix}${index}`]);
    const loaded = rows.map((row) => ({
      table: target,
      key: keyAt(row, 'k', related),
      values: columns.read(row),
      parent: keyText(keyAt(row, 'p', own)),
    }));
    await this.#populate(target, loaded, paths, signal);
    return new Map(
      Array.from(
        Map.groupBy(loaded, ({ parent }) => parent),
        ([parent, some]) => [parent, some.map((one) => this.#record(one))],
      ),
    );
  }

  /** A link table may have no key. The foreign keys of its relations then tell which related rows are whose. */
  #keyed(table: DrizzleModel): DrizzleModel {
    if (table.primary.length > 0) return table;
    const primary = [
      ...new Set(
        [...table.members.values()].flatMap((member) =>
          member.kind === 'relation' ? (member as DrizzleRelation).properties : [],
        ),
      ),
    ];
    if (primary.length === 0)
      throw new DefinitionError(
        `${table.label} has no primary key, so its records cannot be loaded. Name what each callback "reads".`,
      );
    return { ...table, primary, keyColumns: primary.map(table.columnOf) };
  }
}

/** A copy of a JSON document with a new value at the steps. */
function withValue(document: unknown, [step, ...rest]: readonly string[], value: unknown): unknown {
  if (step === undefined) return value;
  const holder = (typeof document === 'object' && document !== null ? document : {}) as Values;
  return Object.assign(Array.isArray(holder) ? [...holder] : { ...holder }, {
    [step]: withValue(holder[step], rest, value),
  });
}
