import { and, asc, count, countDistinct, desc, eq, inArray, isNotNull, type SQL, sql, sum } from 'drizzle-orm';
import { OPTIONS } from '../ask-peer.ts';
import { type Answer, PAGE_SIZE } from '../requests.ts';
import { columnOf, PeerQuery, type Work } from './peer-query.ts';

type Row = Record<string, unknown>;

/** What someone who knows Drizzle would write for the request. */
export function askDrizzle(work: Work): Promise<Answer & { sent?: unknown }> {
  if (work.request.kind === 'options') return options(work);
  return work.request.kind === 'totals' ? totals(work) : page(work);
}

async function countOf(work: Work, where: 'scope' | 'condition'): Promise<number> {
  const query = new PeerQuery(work);
  const condition = query[where]();
  const [found]: Row[] = await query.select({ n: count() }).where(condition);
  return Number(found?.n);
}

/** Related rows come by a second query, so that the page itself joins nothing for them. */
async function page(work: Work): Promise<Answer & { sent: unknown }> {
  const { db, twin, schema, server, request } = work;
  const query = new PeerQuery(work);
  const sort = request.sort.some(({ id }) => id === 'id')
    ? request.sort
    : [...request.sort, { id: 'id', desc: request.sort.at(-1)?.desc }];
  const orderBy = sort.flatMap((key): SQL[] => {
    const value = query.value(key.id);
    const order = key.desc ? desc(value) : asc(value);
    if (!schema.columns.find(({ id }) => id === key.id)?.isNullable) return [order];
    if (server !== 'MariaDB') return [sql`${order} nulls last`];
    return key.desc ? [order] : [sql`${value} is null`, order];
  });
  const where = query.condition();
  const joins = Object.entries(twin.joins);
  const own = schema.columns.filter(({ id, isFilter }) => !isFilter && !id.includes('.')).map(({ id }) => id);
  const fields = Object.fromEntries([
    ...['id', ...own].map((id) => [id, query.value(id)]),
    ...joins.map(([name, { foreignKey }]) => [name, foreignKey]),
  ]);
  const [rows, total]: [Row[], number | undefined] = await Promise.all([
    query
      .select(fields)
      .where(where)
      .orderBy(...orderBy)
      .limit(PAGE_SIZE)
      .offset((request.page - 1) * PAGE_SIZE),
    request.kind === 'rows' ? undefined : countOf(work, 'condition'),
  ]);
  for (const [name, { table, key }] of rows.length > 0 ? joins : []) {
    const keys = rows.map((row) => row[name]);
    const related: Row[] = await db
      .select()
      .from(table)
      .where(inArray(columnOf(table, key), keys));
    for (const row of rows) row[name] = related.find((one) => one[key] === row[name]) ?? null;
  }
  return { keys: rows.map(({ id }) => id), ...(total !== undefined && { figures: [total] }), sent: rows };
}

/** The filtered rows are counted and summed in one statement, beside the count of all. */
async function totals(work: Work): Promise<Answer> {
  const { schema, request } = work;
  const query = new PeerQuery(work);
  const summed = schema.columns.filter(({ isSummed }) => isSummed).map(({ id }) => id);
  const isFiltered = request.search || Object.keys(request.filters).length > 0;
  const where = query.condition();
  const [[found = {}], total]: [Row[], number | undefined] = await Promise.all([
    query.select({ n: count(), ...Object.fromEntries(summed.map((id) => [id, sum(query.value(id))])) }).where(where),
    isFiltered ? countOf(work, 'scope') : undefined,
  ]);
  return {
    figures: [total ?? Number(found.n), Number(found.n), ...summed.map((id) => Math.round(Number(found[id]) * 100))],
  };
}

async function options(work: Work): Promise<Answer & { sent: unknown }> {
  const { twin, schema, request } = work;
  const query = new PeerQuery(work);
  const id = request.filter ?? '';
  const list = schema.columns.find((column) => column.id === id)?.kind === 'list' ? twin.list : undefined;
  const value = list?.member ?? query.value(id);
  const label = list ? columnOf(list.members, 'name') : query.value(id in twin.joins ? `${id}.name` : id);
  const n = list ? countDistinct(query.value('id')) : count();
  const where = and(query.condition(), isNotNull(value));
  const selected = query.select({ value, label, n });
  if (list) {
    selected.innerJoin(list.table, eq(list.owner, query.value('id')));
    selected.innerJoin(list.members, eq(list.member, columnOf(list.members, 'id')));
  }
  const found: Row[] = await selected
    .where(where)
    .groupBy(...new Set([value, label]))
    .orderBy(desc(n), asc(label))
    .limit(OPTIONS);
  return { figures: found.map((option) => Number(option.n)), sent: found };
}
