import { serialize } from '@mikro-orm/core';
import { Flight } from '../../../apps/api/src/entities/flight.ts';
import type { Seeded } from '../flights.ts';
import { asProcedure } from '../trpc.ts';
import { type Answer, lineOf, type NestedFlight, STATES, type Work } from './work.ts';

const populate = ['origin', 'destination'] as const;

const read = asProcedure(async ({ work, counts, like }: { work: Work; counts: boolean; like: string }, em) => {
  const { page, pageSize, search, filtered } = work;
  const where = {
    ...(search && { $or: populate.map((airport) => ({ [airport]: { city: { [like]: `%${search}%` } } })) }),
    ...(filtered && { delay: { $gte: 60 }, distance: { $gte: 500, $lte: 1000 }, origin: { state: STATES } }),
  };
  const options = {
    populate,
    orderBy: { delay: 'desc', id: 'desc' } as const,
    limit: pageSize,
    offset: (page - 1) * pageSize,
  };
  const [flights, total] = counts
    ? await em.findAndCount(Flight, where, options)
    : [await em.find(Flight, where, options)];
  return { flights: serialize(flights, { populate }) as NestedFlight[], total };
});

/** `findAndCount` with `populate`, as MikroORM's guide to pagination has it. */
export async function mikroOrm({ orm, name }: Seeded, work: Work, counts = true): Promise<Answer> {
  const { flights, total } = await read({ work, counts, like: name === 'SQLite' ? '$like' : '$ilike' }, orm.em.fork());
  return { rows: flights.map(lineOf), ...(counts && { total }) };
}
