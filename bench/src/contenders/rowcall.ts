import type { inferRouterInputs } from '@trpc/server';
import { router, type Seeded } from '../flights.ts';
import { overTheWire } from '../trpc.ts';
import { type Answer, STATES, type Work } from './work.ts';

type Input = Exclude<inferRouterInputs<typeof router>['tables']['auto'], void>;

export const BY_DELAY = [{ id: 'delay', desc: true }] as const;

export function callerFor({ orm }: Seeded): ReturnType<typeof router.createCaller> {
  return router.createCaller({ em: orm.em.fork() });
}

export function inputFor({ page, pageSize, search, filtered }: Work): Input {
  const filters = { delay: { gte: 60 }, distance: { between: [500, 1000] as const }, 'origin.state': { in: STATES } };
  return { page, pageSize, search, sort: BY_DELAY, ...(filtered && { filters }) };
}

export async function rowcall(database: Seeded, counting: 'auto' | 'exact' | 'none', input: Input): Promise<Answer> {
  const { rows, count } = overTheWire(await callerFor(database).tables[counting](input));
  return {
    rows: rows.map(({ _key, id, date, ...rest }) => [id, date.getTime(), ...Object.values(rest)]),
    ...(count && { total: count.value }),
  };
}
