import { mikroOrm } from '../contenders/mikro-orm.ts';
import { openNestjsPaginate } from '../contenders/nestjs-paginate.ts';
import { inputFor, rowcall } from '../contenders/rowcall.ts';
import type { TunedSql } from '../contenders/tuned-sql.ts';
import type { Work } from '../contenders/work.ts';
import type { Seeded } from '../flights.ts';
import { figure, printTable, verdict } from '../report.ts';
import { interleave } from './interleave.ts';

/** Pages with their exact totals: at most 1.25 × tuned SQL + 2 ms, never behind a peer, and on average 10 × ahead. */
export async function againstPeers(database: Seeded, tuned: TunedSql): Promise<void> {
  const pages = database.rows / 25;
  const works: Record<string, Partial<Work>> = {
    'First page': {},
    'Middle page': { page: Math.ceil(pages / 2) },
    'Last page': { page: Math.ceil(pages) },
    'Search, rare city': { search: 'duluth' },
    'Search, common city': { search: 'chicago' },
    'Search, no hit': { search: 'zzyzx' },
    'Three filters': { filtered: true },
  };
  const nest = await openNestjsPaginate(database);
  const rows: string[][] = [];
  let product = 1;
  for (const [name, given] of Object.entries(works)) {
    const work = { page: 1, pageSize: 25, ...given };
    const times = await interleave(name, {
      own: () => rowcall(database, 'exact', inputFor(work)),
      sql: () => tuned.page(work, { walksIndex: work.search === 'chicago' }),
      orm: () => mikroOrm(database, work),
      peer: () => nest.read(work),
    });
    const { own, sql, orm, peer } = times;
    const lead = Math.min(orm, peer) / own;
    product *= lead;
    rows.push([
      name,
      ...[own, sql, orm, peer, own / sql, lead].map(figure),
      verdict(own <= 1.25 * sql + 2 && lead >= 1),
    ]);
  }
  await nest.close();
  const mean = product ** (1 / rows.length);
  printTable(
    `${database.name}, ${figure(database.rows)} flights, each page with its exact total (milliseconds):`,
    ['Work', 'Rowcall', 'Tuned SQL', 'findAndCount', 'nestjs-paginate', '÷ tuned', 'Lead on peers', 'Target'],
    [...rows, ['Geometric mean', '', '', '', '', '', figure(mean), verdict(mean >= 10)]],
  );
}
