import { raw, serialize } from '@mikro-orm/core';
import type { EntityManager } from '@mikro-orm/sql';
import type { Server } from '../servers.ts';
import { asProcedure } from '../trpc.ts';
import { conditionOf, nested, scopeOf } from './peer-conditions.ts';
import { type Answer, PAGE_SIZE, type Request } from './requests.ts';
import type { Schema } from './schema.ts';

interface Work {
  schema: Schema;
  server: Server['name'];
  request: Request;
}

export const OPTIONS = 100;

const read = asProcedure(async (work: Work, em): Promise<Answer & { sent?: unknown }> => {
  if (work.request.kind === 'options') return options(work, em);
  return work.request.kind === 'totals' ? totals(work, em) : page(work, em);
});

/** What someone who knows MikroORM would write for the request. On a server, the signal cancels it. */
export async function askPeer(work: Work, em: EntityManager, signal?: AbortSignal): Promise<Answer> {
  const { sent: _sent, ...answer } = await read(
    work,
    em.fork(signal && { signal, inflightQueryAbortStrategy: 'cancel query' }),
  );
  return answer;
}

/** Only the columns that are shown, with related rows by a second query so that the page itself joins nothing for them. */
async function page({ schema, server, request }: Work, em: EntityManager): Promise<Answer & { sent: unknown }> {
  const shown = schema.columns.filter(({ isFilter }) => !isFilter).map(({ id, property }) => property ?? id);
  const sort = request.sort.some(({ id }) => id === 'id')
    ? request.sort
    : [...request.sort, { id: 'id', desc: request.sort.at(-1)?.desc }];
  const orderBy = sort.map(({ id, desc }) => {
    const column = schema.columns.find((one) => one.id === id);
    return nested(column?.property ?? id, `${desc ? 'desc' : 'asc'}${column?.isNullable ? ' nulls last' : ''}`);
  });
  const where = conditionOf(schema, server, request);
  const settings = {
    fields: shown,
    strategy: 'select-in',
    orderBy,
    limit: PAGE_SIZE,
    offset: (request.page - 1) * PAGE_SIZE,
  } as never;
  const [rows, total]: [{ id?: unknown }[], number?] =
    request.kind === 'rows'
      ? [await em.find(schema.entity, where, settings)]
      : await em.findAndCount(schema.entity, where, settings);
  return {
    keys: rows.map(({ id }) => id),
    ...(total !== undefined && { figures: [total] }),
    sent: serialize(rows, { populate: ['*'] as never }),
  };
}

/** The filtered rows are counted and summed in one statement, beside the count of all. */
async function totals({ schema, server, request }: Work, em: EntityManager): Promise<Answer> {
  const summed = schema.columns.filter(({ isSummed }) => isSummed);
  const isFiltered = request.search || Object.keys(request.filters).length > 0;
  const [[found = {}], total] = await Promise.all([
    em
      .createQueryBuilder(schema.entity, 'e')
      .select([raw('count(*) as n'), ...summed.map(({ id }) => raw(`sum(e.${id}) as ${id}`))])
      .where(conditionOf(schema, server, request))
      .execute<Record<string, unknown>[]>('all', false),
    isFiltered ? em.count(schema.entity, scopeOf(request)) : undefined,
  ]);
  return {
    figures: [
      total ?? Number(found.n),
      Number(found.n),
      ...summed.map(({ id }) => Math.round(Number(found[id]) * 100)),
    ],
  };
}

async function options({ schema, server, request }: Work, em: EntityManager): Promise<Answer & { sent: unknown }> {
  const query = em.createQueryBuilder(schema.entity, 'e');
  const steps = (request.filter ?? '').split('.');
  let [alias, meta, column] = ['e', em.getMetadata(schema.entity), ''];
  let isList = false;
  for (const [index, step] of steps.entries()) {
    const { targetMeta, fieldNames, kind } = meta.properties[step] as (typeof meta.props)[number];
    column = `${alias}.${fieldNames?.[0]}`;
    if (!targetMeta) break;
    isList ||= kind === '1:m';
    query.join(`${alias}.${step}` as never, `o${index}`);
    [alias, meta, column] = [`o${index}`, targetMeta, `o${index}.id`];
  }
  const label = column.endsWith('.id') ? `${alias}.name` : column;
  const found = await query
    .select([raw(`${column} as v`), raw(`${label} as l`), raw(`count(${isList ? 'distinct e.id' : '*'}) as n`)])
    .where(conditionOf(schema, server, request))
    .andWhere(`${column} is not null`)
    .groupBy([...new Set([column, label])].map((one) => raw(one)))
    .orderBy([{ [raw('n')]: 'desc' }, { [raw('l')]: 'asc' }])
    .limit(OPTIONS)
    .execute<{ n: unknown }[]>('all', false);
  return { figures: found.map(({ n }) => Number(n)), sent: found };
}
