import {
  aliasedTable,
  and,
  between,
  eq,
  exists,
  getTableColumns,
  gte,
  ilike,
  inArray,
  isNotNull,
  isNull,
  like,
  lt,
  lte,
  not,
  notInArray,
  or,
  type SQL,
  sql,
} from 'drizzle-orm';
import type { NodePgDatabase } from 'drizzle-orm/node-postgres';
import type { PgColumn, PgSelect, PgTable, SelectedFields } from 'drizzle-orm/pg-core';
import type { Server } from '../../servers.ts';
import { wordsOf } from '../peer-conditions.ts';
import type { Request } from '../requests.ts';
import type { Column, Schema } from '../schema.ts';
import type { Twin } from './twins.ts';

export interface Work {
  db: NodePgDatabase;
  twin: Twin;
  schema: Schema;
  server: Server['name'];
  request: Request;
}

export const columnOf = (table: PgTable, property: string): PgColumn => getTableColumns(table)[property] as PgColumn;

/** One statement of the peer's. It joins only the relations that it has named. */
export class PeerQuery {
  readonly #work: Work;
  readonly #joined = new Map<string, PgTable>();

  constructor(work: Work) {
    this.#work = work;
  }

  /** SQL passes for a column, as it does in Drizzle's operators. */
  value(id: string): PgColumn {
    const { table, joins, values } = this.#work.twin;
    const [name = '', property = ''] = id.split('.');
    const join = joins[name];
    if (values?.[id]) return values[id] as PgColumn;
    if (!join) return columnOf(table, id);
    const related = this.#joined.get(name) ?? aliasedTable(join.table, name);
    this.#joined.set(name, related);
    return columnOf(related, property);
  }

  scope(): SQL | undefined {
    const { tenant } = this.#work.request;
    return tenant ? eq(this.value('tenant'), tenant) : undefined;
  }

  /** With the same operators as the peer on MikroORM. */
  condition(): SQL | undefined {
    const { schema, request } = this.#work;
    const searched = schema.columns.filter(({ isSearched }) => isSearched);
    return and(
      this.scope(),
      ...schema.columns.flatMap((column) =>
        Object.entries(request.filters[column.id] ?? {}).map(([operator, value]) =>
          this.#test(column, operator, value),
        ),
      ),
      ...wordsOf(request).map((word) => or(...searched.map((column) => this.#test(column, 'contains', word)))),
    );
  }

  /** Call it after all that names a value. */
  select(fields: SelectedFields): PgSelect {
    const { db, twin } = this.#work;
    let query: PgSelect = db.select(fields).from(twin.table).$dynamic() as never;
    for (const [name, related] of this.#joined) {
      const { foreignKey, key } = twin.joins[name] as Twin['joins'][string];
      const on = eq(foreignKey, columnOf(related, key));
      query = (foreignKey.notNull ? query.innerJoin(related, on) : query.leftJoin(related, on)) as never;
    }
    return query;
  }

  #test(column: Column, operator: string, value: unknown): SQL | undefined {
    const { db, twin, server } = this.#work;
    const values = [value].flat();
    if (column.kind === 'list' && twin.list) {
      const { table, owner, member } = twin.list;
      const isOwn = eq(owner, this.value('id'));
      const has = (among: unknown[]): SQL =>
        exists(
          db
            .select({ one: sql`1` })
            .from(table)
            .where(and(isOwn, inArray(member, among))),
        );
      if (operator === 'all') return and(...values.map((one) => has([one])));
      return operator === 'in' ? has(values) : not(has(values));
    }
    const at = this.value(column.id);
    if (operator === 'isNull') return value ? isNull(at) : isNotNull(at);
    if (operator.startsWith('not')) {
      const others = operator === 'notIn' ? notInArray(at, values) : not(this.#test(column, 'contains', value) as SQL);
      return column.isNullable ? or(others, isNull(at)) : others;
    }
    if (column.kind === 'day') {
      const start = (day: unknown, later = 0): Date => new Date(Date.parse(String(day)) + later * 86_400_000);
      return and(
        operator === 'lte' ? undefined : gte(at, start(values[0])),
        operator === 'gte' ? undefined : lt(at, start(values.at(-1), 1)),
      );
    }
    if (operator === 'between') return between(at, values[0], values[1]);
    if (operator === 'in') return inArray(at, values);
    if (column.kind !== 'text' || (operator === 'eq' && server === 'MariaDB'))
      return { eq, gte, lte }[operator as 'eq'](at, value);
    const pattern = `${operator === 'contains' ? '%' : ''}${value}${operator === 'eq' ? '' : '%'}`;
    return (server === 'PostgreSQL' ? ilike : like)(at, pattern);
  }
}
