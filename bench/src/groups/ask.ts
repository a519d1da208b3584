import type { EntityManager } from '@mikro-orm/sql';
import type { GroupKey, TableGroups, TablePage } from '@rowcall/tables/protocol';
import { asProcedure, overTheWire } from '../trpc.ts';
import { PAGE_SIZE } from '../wide/requests.ts';
import type { Plan } from './peer-plans.ts';
import type { GroupAnswer, GroupRequest } from './requests.ts';
import type { Subject } from './subjects.ts';

interface Caller {
  tables: { auto(input: object): Promise<TablePage> };
  tableGroups: { auto(input: object): Promise<TableGroups> };
}

function callerFor({ router }: Subject, em: EntityManager, { tenant }: GroupRequest): Caller {
  return router.createCaller({ em: em.fork(), tenant }) as unknown as Caller;
}

export async function askForGroups(subject: Subject, em: EntityManager, request: GroupRequest): Promise<TableGroups> {
  const { by, within, search, filters, sort, timeZone } = request;
  const input = { by, within, search, filters, sort: [sort], timeZone, pageSize: PAGE_SIZE };
  return overTheWire(await callerFor(subject, em, request).tableGroups.auto(input));
}

/** The first page of the rows in `within`, as keys and a count. */
export async function askForRows(subject: Subject, em: EntityManager, request: GroupRequest): Promise<object> {
  const { within, search, filters, timeZone } = request;
  const input = { ...(within.length > 0 && { within }), search, filters, timeZone, pageSize: PAGE_SIZE };
  const { rows, count } = overTheWire(await callerFor(subject, em, request).tables.auto(input));
  return { keys: rows.map(({ _key }) => _key), count };
}

/** The group of Rowcall's answer that the request would open, if it has any. */
export function pickGroup({ groups }: TableGroups, { by, pick }: GroupRequest): GroupKey | undefined {
  const group = groups[Math.floor(pick * groups.length)];
  return group && { ...by, key: group.key };
}

export function answerOf({ summary }: Subject, { groups, total }: TableGroups): GroupAnswer {
  return {
    total,
    groups: groups.map(({ key, count, summaries }) => ({
      key: keyText(key),
      count,
      summary: summary ? Number(summaries[summary.id]?.[summary.name]) : 0,
    })),
  };
}

/** A driver gives a number as a number or as text, with any count of zeros. */
function keyText(key: unknown): string | null {
  if (key === null) return null;
  return /^-?\d+(\.\d+)?$/.test(String(key)) ? String(Number(key)) : String(key);
}

const runPlan = asProcedure(async ({ lookups, sql }: Plan, em): Promise<GroupAnswer> => {
  let statement = sql;
  for (const lookup of lookups) {
    const keys = (await em.execute(lookup)).map((row) => em.getPlatform().quoteValue(Object.values(row)[0]));
    statement = statement.replaceAll(`(${lookup})`, () => `(${keys.join() || 'null'})`);
  }
  const rows = await em.execute<Record<string, unknown>[]>(statement);
  return {
    total: Number(rows[0]?.total ?? 0),
    groups: rows.map(({ shown, n, figure }) => ({ key: keyText(shown), count: Number(n), summary: Number(figure) })),
  };
});

/** On a server, the signal cancels it. */
export function askPeer(plan: Plan, em: EntityManager, signal?: AbortSignal): Promise<GroupAnswer> {
  return runPlan(plan, em.fork(signal && { signal, inflightQueryAbortStrategy: 'cancel query' }));
}
