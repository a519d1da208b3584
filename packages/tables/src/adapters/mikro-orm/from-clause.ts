import { type EntityMetadata, type EntityProperty, ReferenceKind } from '@mikro-orm/core';
import type { Field, FieldInfo, SqlExpression } from '../../query/field.ts';
import {
  elementType,
  hasColumns,
  holdsForeignKey,
  infoOf,
  isArray,
  isJson,
  isToMany,
  keyColumns,
  polymorphicLink,
  type ResolvedPath,
  requirePath,
  targetOf,
} from './paths.ts';
import type { Statement } from './statement.ts';

type Route = Pick<ResolvedPath, 'relations' | 'property'>;

interface Link {
  table: string;
  on: string;
}

/** The alias of the pivot table through which the table at `alias` was joined. */
export function pivotAlias(alias: string): string {
  return `${alias}_pivot`;
}

/** A FROM clause that joins a relation when something first reads through it, and only then. */
export class FromClause {
  readonly statement: Statement;
  readonly meta: EntityMetadata;
  readonly alias: string;
  readonly #joins: string[] = [];
  readonly #joined = new Map<string, string>();

  constructor(statement: Statement, meta: EntityMetadata, alias: string = statement.alias()) {
    this.statement = statement;
    this.meta = meta;
    this.alias = alias;
  }

  get table(): string {
    return this.statement.table(this.meta, this.alias);
  }

  /** Read this last: reading a field can add a join. */
  get joins(): string {
    return this.#joins.map((join) => ` ${join}`).join('');
  }

  get key(): string[] {
    return keyColumns(this.meta).map((name) => this.statement.column(this.alias, name));
  }

  /** The field's expression. A field with many values multiplies the rows, one for each value. */
  value(field: Field): string {
    if (field.kind === 'sql') return `(${this.#expression(field.sql)})`;
    if (field.kind === 'path') return this.#elements(requirePath(this.meta, field.path));
    const { aggregate, of } = field;
    const { dialect } = this.statement;
    const total = this.subquery(of, (value) => {
      if (aggregate === 'avg') return { select: `${dialect.asDouble(`sum(${value})`)} / nullif(count(${value}), 0)` };
      if (aggregate !== 'sum') return { select: `${aggregate}(${value})` };
      // Where decimals are stored as doubles, their sum drifts off the value that a filter would compare it with.
      const sum =
        of.type === 'decimal' && of.scale !== undefined ? `round(sum(${value}), ${of.scale})` : `sum(${value})`;
      return { select: `coalesce(${sum}, 0)` };
    });
    return `(${total})`;
  }

  /** Even a required relation comes out empty when an entity filter hides its row. */
  canBeNull(field: Field): boolean {
    if (field.nullable || field.kind !== 'path') return field.nullable;
    return requirePath(this.meta, field.path).relations.some(
      (relation) => !relation.primary && this.statement.hides(relation),
    );
  }

  /** A correlated subquery over the values of a path that has many. */
  subquery(field: { path: string }, clauses: (value: string) => { select: string; where?: string }): string {
    const { statement } = this;
    const { relations, property } = requirePath(this.meta, field.path);
    const index = relations.findIndex(isToMany);
    const relation = relations[index];
    if (!relation) {
      const { table, value } = statement.dialect.elements(
        this.stored({ relations, property }),
        isJson(property),
        statement.alias(),
      );
      const { select, where } = clauses(this.#element(value, { relations, property }));
      return `select ${select} from ${table}${where ? ` where ${where}` : ''}`;
    }
    const inner = new FromClause(statement, targetOf(relation));
    const [first, ...rest] = this.#links(
      this.reach(relations.slice(0, index)),
      this.#ownerOf(relations, index),
      relation,
      inner.alias,
    ) as [Link, ...Link[]];
    const { select, where } = clauses(inner.#elements({ relations: relations.slice(index + 1), property }));
    const tables = first.table + rest.map(({ table, on }) => ` join ${table} on ${on}`).join('');
    return `select ${select} from ${tables}${inner.joins} where ${first.on}${where ? ` and ${where}` : ''}${statement.locking}`;
  }

  /** Joins the relations, and gives the alias of the last. */
  reach(relations: readonly EntityProperty[]): string {
    return relations.reduce((parent, relation, index) => {
      const known = this.#joined.get(`${parent}.${relation.name}`);
      if (known) return known;
      const alias = this.statement.alias();
      this.#joined.set(`${parent}.${relation.name}`, alias);
      for (const { table, on } of this.#links(parent, this.#ownerOf(relations, index), relation, alias))
        this.#joins.push(`left join ${table} on ${on}`);
      return alias;
    }, this.alias);
  }

  /** The column at the end of a route, whole: an array stays an array. */
  stored({ relations, property }: Route): string {
    const { statement } = this;
    if (property.formula || property.fieldNameRaw) return this.#derived(relations, property);
    // A related row's key is already in the foreign key, unless an entity filter may hide that row.
    let [column, depth] = [property.fieldNames[0] ?? '', relations.length];
    for (const relation of relations.toReversed()) {
      const index = holdsForeignKey(relation) ? relation.referencedColumnNames.indexOf(column) : -1;
      if (index < 0 || (statement.hides(relation) && !relation.primary)) break;
      [column, depth] = [relation.joinColumns[index] ?? '', depth - 1];
    }
    return statement.dialect.comparable(statement.column(this.reach(relations.slice(0, depth)), column), property);
  }

  #elements(route: Route): string {
    const stored = this.stored(route);
    if (!isArray(route.property)) return stored;
    const alias = this.#joined.get(stored) ?? this.statement.alias();
    const { table, value } = this.statement.dialect.elements(stored, isJson(route.property), alias);
    if (!this.#joined.has(stored)) this.#joins.push(`cross join ${table}`);
    this.#joined.set(stored, alias);
    return this.#element(value, route);
  }

  /** An array's elements come out of the database as text. */
  #element(value: string, { property }: Route): string {
    return elementType(property) === 'float' ? this.statement.dialect.asDouble(value) : value;
  }

  /** A formula, or a property of an embedded value that is stored as JSON. */
  #derived(relations: readonly EntityProperty[], property: EntityProperty): string {
    const { statement } = this;
    const alias = this.reach(relations);
    if (!property.formula) {
      const [column = '', ...path] = property.embeddedPath ?? [];
      // Even inside JSON, the ORM stores its own array type as text.
      const isText = isArray(property) && !isJson(property);
      const info: FieldInfo = isText ? { type: 'text', many: false, nullable: true } : infoOf(property);
      return `(${statement.dialect.fromJson(statement.column(alias, column), path, info, statement.quote)})`;
    }
    const last = relations.at(-1);
    const meta = last ? targetOf(last) : this.meta;
    const schema = statement.schemaOf(meta);
    const qualifiedName = schema ? `${schema}.${meta.tableName}` : meta.tableName;
    const table = { alias, name: meta.tableName, schema, qualifiedName, toString: () => alias };
    const sql = `(${this.#format(property.formula(meta.createColumnMappingObject(alias), table))})`;
    // A formula could make a value out of a related row that is not there.
    return last ? `case when ${statement.column(alias, keyColumns(meta)[0] ?? '')} is not null then ${sql} end` : sql;
  }

  #expression(write: SqlExpression): string {
    const columns = this.meta.props.flatMap((property) => {
      if (property.formula) return [[property.name, this.#derived([], property)]];
      const isColumn = hasColumns(property) && property.fieldNames.length === 1;
      return isColumn ? [[property.name, this.statement.column(this.alias, property.fieldNames[0] ?? '')]] : [];
    });
    return this.#format(write(Object.fromEntries(columns)));
  }

  #format(sql: ReturnType<SqlExpression>): string {
    return typeof sql === 'string' ? sql : this.statement.em.getPlatform().formatQuery(sql.sql, sql.params);
  }

  /** The entity that has the relation at this place of a route. */
  #ownerOf(relations: readonly EntityProperty[], index: number): EntityMetadata {
    const before = relations[index - 1];
    return before ? targetOf(before) : this.meta;
  }

  #links(parent: string, parentMeta: EntityMetadata, relation: EntityProperty, alias: string): Link[] {
    const { statement } = this;
    const target = targetOf(relation);
    const link = (on: string): Link => ({
      table: statement.table(target, alias),
      on: [on, ...statement.visible(target, alias, relation)].join(' and '),
    });
    if (holdsForeignKey(relation)) {
      return [link(statement.equal(parent, relation.joinColumns, alias, relation.referencedColumnNames))];
    }
    if (relation.kind !== ReferenceKind.MANY_TO_MANY) {
      const owner = target.properties[relation.mappedBy] as EntityProperty;
      if (!owner.polymorphic)
        return [link(statement.equal(parent, owner.referencedColumnNames, alias, owner.joinColumns))];
      const { column, value, keys } = polymorphicLink(parentMeta, relation, owner);
      const isOfType = `${statement.column(alias, column)} = ${statement.quote(value)}`;
      return [link(`${statement.equal(parent, keys, alias, owner.joinColumns)} and ${isOfType}`)];
    }
    const pivot = pivotAlias(alias);
    const pivotMeta = statement.em.getMetadata().get(relation.pivotEntity);
    const referencedBy = (columns: readonly string[]): string[] | undefined =>
      pivotMeta.relations.find(({ fieldNames }) => fieldNames.join() === columns.join())?.referencedColumnNames;
    const parentColumns = referencedBy(relation.joinColumns) ?? relation.referencedColumnNames;
    const targetColumns = referencedBy(relation.inverseJoinColumns) ?? keyColumns(target);
    return [
      {
        table: statement.table(pivotMeta, pivot),
        on: statement.equal(parent, parentColumns, pivot, relation.joinColumns),
      },
      link(statement.equal(pivot, relation.inverseJoinColumns, alias, targetColumns)),
    ];
  }
}
