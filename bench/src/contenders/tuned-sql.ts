import Sqlite from 'better-sqlite3';
import pg from 'pg';
import type { Seeded } from '../flights.ts';
import { type Answer, type Line, STATES, type Work } from './work.ts';

type Run = (sql: string) => Promise<unknown[][]>;

/** Each statement is written for its case, by someone who knows the data and the indexes, on the bare driver. */
export interface TunedSql {
  page(work: Work, options?: { countUpTo?: number; walksIndex?: boolean }): Promise<Answer>;
  /** Two ways to the first page by the origin's city. The benchmark takes the faster. */
  byCity(way: 'join' | 'cutoff'): Promise<Answer>;
  facet(): Promise<unknown[][]>;
  close(): Promise<void>;
}

const list = (values: readonly unknown[]): string => values.map((value) => `'${value}'`).join(', ');

export async function openTunedSql({ name, url, dialect }: Seeded): Promise<TunedSql> {
  const isSqlite = name === 'SQLite';
  const { run, close } = isSqlite ? openSqlite(url, dialect.setUp) : await openPostgres(url);
  const one = async (sql: string): Promise<number> => Number((await run(sql))[0]?.[0]);
  const airports = async (where: string): Promise<string> =>
    list((await run(`select iata from airport where ${where}`)).flat());
  const rowsOf = async (keys: string, order: string): Promise<Line[]> => {
    const rows = await run(
      'select f.id, f.date, f.delay, f.distance, o.iata, o.city, o.state, d.iata, d.city, d.state ' +
        `from (${keys}) k join flight f on f.id = k.id join airport o on o.iata = f.origin_iata ` +
        `join airport d on d.iata = f.destination_iata order by ${order}`,
    );
    return rows.map(([id, date, ...rest]) => [id, Number(date), ...rest]);
  };

  return {
    async page({ page, pageSize, search, filtered }, { countUpTo, walksIndex } = {}) {
      let where = '';
      if (search) {
        const found = await airports(`city ${isSqlite ? 'like' : 'ilike'} '%${search}%'`);
        if (!found) return { rows: [], total: 0 };
        where = ` where origin_iata in (${found}) or destination_iata in (${found})`;
      } else if (filtered) {
        where = ` where delay >= 60 and distance between 500 and 1000 and origin_iata in (${await airports(`state in (${list(STATES)})`)})`;
      }
      const counted = countUpTo ? `(select 1 from flight${where} limit ${countUpTo + 1}) c` : `flight${where}`;
      const total = Math.min(await one(`select count(*) from ${counted}`), countUpTo ?? Number.POSITIVE_INFINITY);
      const skipped = (page - 1) * pageSize;
      const after = Math.max(0, total - skipped - pageSize);
      const window =
        after < skipped && !countUpTo
          ? `order by delay, id limit ${total - skipped - after} offset ${after}`
          : `order by delay desc, id desc limit ${pageSize} offset ${skipped}`;
      const index = isSqlite && walksIndex ? ' indexed by flight_delay_id_index' : '';
      return {
        rows: await rowsOf(`select id from flight${index}${where} ${window}`, 'f.delay desc, f.id desc'),
        total,
      };
    },
    async byCity(way) {
      const walked = `(select iata, city from airport where city is not null order by city limit 100000) w cross join flight x where x.origin_iata = w.iata`;
      const first =
        way === 'cutoff'
          ? ` where f.origin_iata in (${await airports(`city <= (select w.city from ${walked} order by w.city limit 1 offset 24)`)})`
          : '';
      const keys = `select f.id from flight f join airport a on a.iata = f.origin_iata${first} order by a.city nulls last, f.id limit 25`;
      return { rows: await rowsOf(keys, 'o.city, f.id') };
    },
    facet: async () =>
      (
        await run(
          'select a.state, sum(n) as total from (select origin_iata, count(*) as n from flight group by origin_iata) f ' +
            'join airport a on a.iata = f.origin_iata where a.state is not null group by a.state order by total desc, a.state',
        )
      ).map(([state, count]) => [state, Number(count)]),
    close,
  };
}

/** With the settings of the ORM's connection: the size of the cache alone decides how fast SQLite counts. */
function openSqlite(url: string, settings: readonly string[]): { run: Run; close(): Promise<void> } {
  const database = new Sqlite(url.slice('sqlite:'.length));
  for (const setting of settings) database.exec(setting);
  return {
    run: async (sql) => database.prepare(sql).raw().all() as unknown[][],
    close: async () => void database.close(),
  };
}

async function openPostgres(url: string): Promise<{ run: Run; close(): Promise<void> }> {
  const client = new pg.Client(url);
  await client.connect();
  return { run: async (text) => (await client.query({ text, rowMode: 'array' })).rows, close: () => client.end() };
}
