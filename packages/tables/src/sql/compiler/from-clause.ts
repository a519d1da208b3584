import { DefinitionError } from '../../errors/definition-error.ts';
import { needsKey } from '../../errors/needs-key.ts';
import { splitPath } from '../../query/derived-path.ts';
import type { Field, FieldInfo, PathField } from '../../query/field.ts';
import { pathField } from '../../query/field.ts';
import type { Codec } from '../codecs/codec.ts';
import type { Sql } from '../fragment.ts';
import { allTests, joinSql, nothing, sql, trusted } from '../fragment.ts';
import { crossesMany, routeToPart } from '../model/chains.ts';
import type { Place } from '../model/column.ts';
import type { NamedPlace, PartValue, RelationModel, TableModel } from '../model/model.ts';
import type { Route } from '../model/paths.ts';
import { requirePath } from '../model/paths.ts';
import { fillPlaceholders } from '../placeholders.ts';
import { codecOf } from './codec-of.ts';
import { joinsOf, pivotAlias } from './joins.ts';
import type { Statement } from './statement.ts';

export interface SelectClauses {
  readonly columns: readonly Sql[];
  readonly distinct?: boolean;
  /** Puts other tables before the root table, or something else in its place. Joins to relations come after. */
  readonly tables?: (root: Sql) => Sql;
  readonly where?: readonly Sql[];
  readonly groupBy?: readonly Sql[];
  readonly orderBy?: readonly Sql[];
  readonly limit?: number | undefined;
  /** Writes the limit as a sum, which SQLite's planner does not work out. */
  readonly hidesLimit?: boolean;
  readonly offset?: number;
  /** Locks the rows even where the statement's other reads do not. */
  readonly locks?: boolean;
}

/** A select list, and the FROM clause that it reads. */
export interface Selected {
  readonly from: FromClause;
  readonly columns: readonly Sql[];
}

/**
 * A table in a statement. It joins a relation when something first reads through it, and only then. The joins appear
 * only in `select`, whose clauses have all been written by then, so none can be missing.
 */
export class FromClause {
  readonly statement: Statement;
  readonly table: TableModel;
  readonly alias: Sql;
  readonly #joins: Sql[] = [];
  readonly #joined = new Map<string, Sql>();

  constructor(statement: Statement, table: TableModel, alias: Sql = statement.alias()) {
    this.statement = statement;
    this.table = table;
    this.alias = alias;
  }

  /** The same table once more in the statement, with joins of its own. */
  again(): FromClause {
    return new FromClause(this.statement, this.table);
  }

  select({
    columns,
    distinct,
    tables,
    where = [],
    groupBy = [],
    orderBy = [],
    limit,
    hidesLimit,
    offset,
    locks,
  }: SelectClauses): Sql {
    const root = this.statement.table(this.table, this.alias);
    const clauses = [
      distinct ? sql`select distinct` : sql`select`,
      joinSql(columns),
      sql`from`,
      tables?.(root) ?? root,
    ];
    clauses.push(...this.#joins);
    if (where.length > 0) clauses.push(sql`where ${allTests(where)}`);
    if (groupBy.length > 0) clauses.push(sql`group by ${joinSql(groupBy)}`);
    if (orderBy.length > 0) clauses.push(sql`order by ${joinSql(orderBy)}`);
    if (limit !== undefined) clauses.push(hidesLimit ? sql`limit ${limit} + 0` : sql`limit ${limit}`);
    if (limit !== undefined && offset) clauses.push(sql`offset ${offset}`);
    return sql`${joinSql(clauses, sql` `)}${locks ? sql` for update` : this.statement.locking}`;
  }

  get hasJoins(): boolean {
    return this.#joins.length > 0;
  }

  get keyColumns(): Sql[] {
    return this.statement.columns(this.alias, this.table.keyColumns);
  }

  codec(field: Field): Codec {
    return this.statement.codec(this.table, field);
  }

  /** The field's expression, for its codec. A field with many values multiplies the rows, one for each value. */
  stored(field: Field): Sql {
    if (field.kind === 'sql') return sql`(${this.#appSql(field)})`;
    if (field.kind === 'path') return this.#eachValue(requirePath(this.table, field.path));
    const codec = this.codec(field.of);
    const aggregated = (stored: Sql): Sql => codec.aggregated(field.aggregate, stored);
    const route = requirePath(this.table, field.of.path);
    const [first] = route.relations;
    if (!first || !this.statement.groupedRelations.has(first))
      return sql`(${this.subquery(field.of, (stored) => ({ select: aggregated(stored) }))})`;
    const value = sql`${this.#joinGroups(`${field.aggregate} ${field.of.path}`, first, route, aggregated)}.v`;
    return field.aggregate === 'count' || field.aggregate === 'sum' ? sql`coalesce(${value}, 0)` : value;
  }

  selected(field: Field): Sql {
    return this.codec(field).select(this.stored(field));
  }

  comparable(field: Field): Sql {
    return this.codec(field).ordered(this.stored(field));
  }

  exact(field: Field): Sql {
    return this.codec(field).exact(this.stored(field));
  }

  /** Even a required relation comes out empty when an entity filter hides its row, or no constraint has kept it. */
  canBeNull(field: Field): boolean {
    if (field.nullable || field.kind !== 'path') return field.nullable;
    if (this.codec(field).isDerived) return true;
    const {
      relations,
      column: { place },
    } = requirePath(this.table, field.path);
    const [first, ...rest] = relations;
    if (!first) return false;
    const isInForeignKey =
      place.kind === 'column' && first.holdsForeignKey && first.link().targetColumns.includes(place.column);
    if (rest.length > 0 || !isInForeignKey) return true;
    return !first.isPrimary && this.statement.hides(first);
  }

  /** A correlated subquery over the values of a path that has many. */
  subquery(field: PathField, clauses: (stored: Sql) => { select: Sql; where?: Sql }): Sql {
    const { statement } = this;
    const route = requirePath(this.table, field.path);
    const { relations, column } = route;
    const index = relations.findIndex(({ isMany }) => isMany);
    const relation = relations[index];
    if (!relation && crossesMany(route)) {
      // Each part of a derived value has to-many relations of its own, so the subquery starts from the row that has it.
      const inner = new FromClause(statement, relations.at(-1)?.target() ?? this.table);
      const { keyColumns, label } = inner.table;
      if (keyColumns.length === 0)
        throw needsKey(label, `it cannot count or search "${splitPath(field.path).written}"`);
      const { select, where } = clauses(inner.#eachValue({ relations: [], column }));
      const isSame = statement.equal(this.reach(relations), keyColumns, inner.alias, keyColumns);
      return inner.select({ columns: [select], where: where ? [isSame, where] : [isSame] });
    }
    if (!relation) {
      const { table, value } = this.#elements(route, statement.alias());
      const { select, where } = clauses(value);
      return sql`select ${select} from ${table}${where ? sql` where ${where}` : nothing}`;
    }
    const inner = new FromClause(statement, relation.target());
    const [first, ...rest] = joinsOf(statement, this.reach(relations.slice(0, index)), relation, inner.alias);
    const { select, where } = clauses(inner.#eachValue({ relations: relations.slice(index + 1), column }));
    return inner.select({
      columns: [select],
      tables: () => joinSql([first.table, ...rest.map(({ table, on }) => sql`${table} on ${on}`)], sql` join `),
      where: where ? [first.on, where] : [first.on],
    });
  }

  /** Joins the relations, and gives the alias of the last. */
  reach(relations: readonly RelationModel[]): Sql {
    return relations.reduce((parent, relation) => {
      const name = `${parent.id}.${relation.name}`;
      const known = this.#joined.get(name);
      if (known) return known;
      const alias = this.statement.alias();
      this.#joined.set(name, alias);
      for (const { table, on } of joinsOf(this.statement, parent, relation, alias))
        this.#joins.push(sql`left join ${table} on ${on}`);
      return alias;
    }, this.alias);
  }

  /** The column at the end of a route, whole: a list stays a list. */
  whole({ relations, column }: Route): Sql {
    const { statement } = this;
    const { place } = column;
    if (place.kind === 'formula') return this.#formula(relations, place);
    if (place.kind === 'derived') {
      const values = place.parts.map((part): PartValue => {
        const stored = this.whole(routeToPart({ relations }, part));
        const field = pathField(part.path, requirePath(part.table, part.path).info);
        const text = (): Sql => {
          const seen = codecOf(statement.dialect, part.table, field).text(stored);
          if (seen) return seen;
          throw new DefinitionError(
            `SQL cannot see the text of ${part.table.label}.${part.path}, which its type makes in JavaScript. Read it in a computed column.`,
          );
        };
        return { stored, text };
      });
      return sql`(${place.write(values, statement.dialect)})`;
    }
    if (place.kind === 'json') {
      // Even inside JSON, a list may be stored as text.
      const info: FieldInfo =
        column.list?.isJson === false ? { type: 'text', many: false, nullable: true } : column.info;
      return sql`(${statement.dialect.fromJson(statement.column(this.reach(relations), place.column), place.path, info)})`;
    }
    // A related row's key is already in the foreign key, unless an entity filter may hide that row.
    let [name, depth] = [place.column, relations.length];
    for (const relation of relations.toReversed()) {
      const index = relation.holdsForeignKey ? relation.link().targetColumns.indexOf(name) : -1;
      if (index < 0 || (statement.hides(relation) && !relation.isPrimary)) break;
      [name, depth] = [relation.link().columns[index] ?? '', depth - 1];
    }
    return statement.column(this.reach(relations.slice(0, depth)), name);
  }

  /** Joins one row for each parent, with the aggregate of its children as `v`, and gives that row's alias. */
  #joinGroups(name: string, relation: RelationModel, route: Route, aggregated: (stored: Sql) => Sql): Sql {
    const known = this.#joined.get(name);
    if (known) return known;
    const { statement } = this;
    const [alias, inner] = [statement.alias(), new FromClause(statement, relation.target())];
    const { columns, targetColumns, pivot } = relation.link();
    const between = pivotAlias(inner.alias);
    const parent = statement.column(pivot ? between : inner.alias, (pivot?.columns ?? targetColumns).join());
    const value = aggregated(inner.#eachValue({ ...route, relations: route.relations.slice(1) }));
    const groups = inner.select({
      columns: [sql`${parent} as k`, sql`${value} as v`],
      tables: (children) =>
        pivot
          ? sql`${statement.table(pivot.table, between)} join ${children} on ${statement.equal(between, pivot.targetColumns, inner.alias, targetColumns)}`
          : children,
      where: statement.visible(inner.table, inner.alias, relation),
      groupBy: [parent],
    });
    this.#joined.set(name, alias);
    this.#joins.push(
      sql`left join (${groups}) as ${alias} on ${statement.column(this.alias, columns.join())} = ${alias}.k`,
    );
    return alias;
  }

  #eachValue(route: Route): Sql {
    const whole = this.whole(route);
    if (!route.column.list) return whole;
    const known = this.#joined.get(whole.id);
    const alias = known ?? this.statement.alias();
    const { table, value } = this.#elements(route, alias);
    if (!known) this.#joins.push(sql`cross join ${table}`);
    this.#joined.set(whole.id, alias);
    return value;
  }

  #elements(route: Route, alias: Sql): { table: Sql; value: Sql } {
    const { dialect } = this.statement;
    const [list, { place }] = [this.whole(route), route.column];
    if (place.kind === 'derived' && place.elements) return place.elements(list, alias, dialect);
    return dialect.elements(list, route.column, alias);
  }

  #formula(relations: readonly RelationModel[], place: Extract<Place, { kind: 'formula' }>): Sql {
    const alias = this.reach(relations);
    const owner = relations.at(-1)?.target() ?? this.table;
    const value = sql`(${place.write(alias.text, this.statement.schemaOf(owner))})`;
    if (relations.length === 0) return value;
    // A formula could make a value out of a related row that is not there.
    return sql`case when ${this.statement.column(alias, owner.keyColumns[0] ?? '')} is not null then ${value} end`;
  }

  #appSql({ sql: write, reads }: Extract<Field, { kind: 'sql' }>): Sql {
    const named = (place: NamedPlace): Sql =>
      place.kind === 'formula' ? this.#formula([], place) : this.statement.column(this.alias, place.column);
    const columns = reads
      ? Array.from(reads, ([path, field]) => [path, this.stored(field).text])
      : Array.from(this.table.namedValues, ([name, place]) => [name, named(place).text]);
    const written = write(Object.fromEntries(columns));
    return typeof written === 'string' ? trusted(written) : fillPlaceholders(written, this.statement.dialect);
  }
}
