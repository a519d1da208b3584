import { tableCaller } from '@rowcall/tables';
import { mikroOrm } from '../contenders/mikro-orm.ts';
import { BY_DELAY, callerFor, inputFor, rowcall } from '../contenders/rowcall.ts';
import type { TunedSql } from '../contenders/tuned-sql.ts';
import { router, type Seeded } from '../flights.ts';
import { figure, printTable, verdict } from '../report.ts';
import { overTheWire } from '../trpc.ts';
import { interleave } from './interleave.ts';

const first = { page: 1, pageSize: 25 };

export async function otherTargets(database: Seeded, tenth: Seeded, tuned: TunedSql): Promise<void> {
  const rows: string[][] = [];
  const add = (work: string, own: number, against: string, other: number, target: string, isMet: boolean): void => {
    rows.push([work, figure(own), against, figure(other), figure(own / other), target, verdict(isMet)]);
  };

  const auto = (on: Seeded) => () => rowcall(on, 'auto', inputFor(first));
  const capped = await interleave('Default count', {
    own: auto(database),
    sql: () => tuned.page(first, { countUpTo: 10_000 }),
  });
  add(
    'First page, default count',
    capped.own,
    'tuned SQL',
    capped.sql,
    '≤ 2 × + 1 ms',
    capped.own <= 2 * capped.sql + 1,
  );
  const sizes = await interleave('Sizes', { all: auto(database), tenth: auto(tenth) }, { areAlike: false });
  add(
    'First page, default count',
    sizes.all,
    'a tenth of the rows',
    sizes.tenth,
    '≤ 1.5 ×',
    sizes.all <= 1.5 * sizes.tenth,
  );

  const cursors: Record<string, () => Promise<unknown>> = { first: auto(database) };
  for (const share of [0.1, 0.5, 0.99]) {
    const page = await callerFor(database).tables.auto(
      inputFor({ ...first, page: Math.ceil((share * database.rows) / 25) }),
    );
    for (const side of ['nextCursor', 'previousCursor'] as const) {
      cursors[`${share} ${side}`] = () => rowcall(database, 'auto', { sort: BY_DELAY, cursor: page[side] ?? '' });
    }
  }
  const { first: start = 0, ...places } = await interleave('Cursors', cursors, { areAlike: false });
  const worst = Math.max(...Object.values(places));
  add('Cursor page, slowest of six', worst, 'the first page', start, '≤ 2 × + 1 ms', worst <= 2 * start + 1);

  const hundred = { page: 1, pageSize: 100 };
  const plain = await interleave('100 rows', {
    own: () => rowcall(database, 'none', inputFor(hundred)),
    orm: () => mikroOrm(database, hundred, false),
  });
  add('100 rows, no count', plain.own, 'loading entities', plain.orm, '≤ 0.33 ×', plain.own * 3 <= plain.orm);

  const related = await interleave('Related sort', {
    own: () => rowcall(database, 'none', { sort: [{ id: 'origin.city' }] }),
    join: () => tuned.byCity('join'),
    cutoff: () => tuned.byCity('cutoff'),
  });
  const best = Math.min(related.join, related.cutoff);
  add('Sort by a related column', related.own, 'tuned SQL', best, '≤ 1.5 ×', related.own <= 1.5 * best);

  const facets = await interleave('Facets', {
    own: async () =>
      overTheWire(await callerFor(database).tableFacets.auto({ filter: 'origin.state' })).options.map(
        ({ value, count }) => [value, count],
      ),
    sql: () => tuned.facet(),
  });
  add('Facets', facets.own, 'tuned SQL', facets.sql, '≤ 1.5 ×', facets.own <= 1.5 * facets.sql);

  const { before, after, advice } = await withAdvice(database);
  add('With the index that explain advises', after, 'without it', before, '< 1 ×', after < before);
  printTable(
    `${database.name}, further targets (milliseconds):`,
    ['Work', 'Rowcall', 'Against', 'Its time', 'Ratio', 'Target', ''],
    rows,
  );
  console.log(`\nThe advice was: ${advice.join(' ')}`);
}

/** Takes the index on `distance` away, and lets `explain` say what a sort by it lacks. */
async function withAdvice(database: Seeded): Promise<{ before: number; after: number; advice: readonly string[] }> {
  const em = database.orm.em.fork();
  const input = { sort: [{ id: 'distance' }] } as const;
  const time = async (): Promise<number> =>
    (await interleave('Advice', { own: () => rowcall(database, 'auto', input) })).own;
  await em.execute('drop index if exists flight_distance_id_index');
  const before = await time();
  const { indexes: advice } = await tableCaller(router.tables.auto, { em }).explain(input);
  for (const statement of advice) await em.execute(statement);
  // A new index has no statistics, which would mislead the planner in the next run.
  await em.execute(database.dialect.analyze('flight'));
  return { before, after: await time(), advice };
}
