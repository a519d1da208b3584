import 'reflect-metadata';
import { type PaginateConfig, PaginationType, paginate } from 'nestjs-paginate/lib/paginate.js';
import { DataSource, EntitySchema } from 'typeorm';
import type { Seeded } from '../flights.ts';
import { asProcedure } from '../trpc.ts';
import { type Answer, lineOf, type NestedFlight, STATES, type Work } from './work.ts';

/** With the options that its README gives for speed: a plain limit and offset, a pruned count, and chosen columns. */
const config: PaginateConfig<NestedFlight> = {
  relations: { origin: true, destination: true },
  paginationType: PaginationType.LIMIT_AND_OFFSET,
  optimizedCount: true,
  sortableColumns: ['id', 'delay'],
  searchableColumns: ['origin.city', 'destination.city'],
  filterableColumns: { delay: true, distance: true, 'origin.state': true },
};

export async function openNestjsPaginate({
  name,
  url,
  orm,
  dialect,
}: Seeded): Promise<{ read(work: Work): Promise<Answer>; close(): Promise<void> }> {
  const isSqlite = name === 'SQLite';
  const text = { type: 'varchar', nullable: true } as const;
  const Airport = new EntitySchema({
    name: 'airport',
    columns: { iata: { type: 'varchar', primary: true }, city: text, state: text },
  });
  const airport = (column: string) =>
    ({ type: 'many-to-one', target: 'airport', nullable: false, joinColumn: { name: column } }) as const;
  const Flight = new EntitySchema<NestedFlight>({
    name: 'flight',
    columns: {
      id: { type: 'integer', primary: true },
      date: isSqlite
        ? { type: 'integer', transformer: { from: (time: number) => new Date(time), to: Number } }
        : { type: 'timestamptz' },
      delay: { type: 'integer' },
      distance: { type: 'integer' },
    },
    relations: { origin: airport('origin_iata'), destination: airport('destination_iata') },
  });
  const connection = isSqlite
    ? ({ type: 'better-sqlite3', database: url.slice('sqlite:'.length) } as const)
    : ({ type: 'postgres', url } as const);
  const source = await new DataSource({ ...connection, entities: [Airport, Flight] }).initialize();
  for (const setting of dialect.setUp) await source.query(setting);
  const read = asProcedure(({ page, pageSize, search, filtered }: Work) => {
    const filter = filtered
      ? { delay: '$gte:60', distance: '$btw:500,1000', 'origin.state': `$in:${STATES}` }
      : undefined;
    const sortBy: [string, string][] = [
      ['delay', 'DESC'],
      ['id', 'DESC'],
    ];
    return paginate(
      { path: '', page, limit: pageSize, search, filter, sortBy },
      source.getRepository(Flight),
      config,
    ).then(({ data, meta }) => ({ data: data.map((flight) => structuredClone(flight)), total: meta.totalItems }));
  });
  return {
    async read(work) {
      const { data, total } = await read(work, orm.em);
      return { rows: data.map(lineOf), total };
    },
    close: () => source.destroy(),
  };
}
