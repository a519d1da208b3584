// Measures the memory of a batch mutation over 10,000 and 100,000 rows, on SQLite and PostgreSQL.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createSqlite, open } from '../../../apps/api/src/testing/databases.ts';
import { createPostgres } from '../../../packages/tables/fixtures/postgres-server.ts';
import { SMALL_HEAP } from '../small-heap.ts';
import type { Measurement } from './run.ts';

const FEW = 10_000;
const MANY = 100_000;

type Figures = Measurement & { limitedRss: number };

async function fill(url: string, rows: number): Promise<void> {
  const { orm, dialect } = await open(url);
  await orm.em.execute('delete from server');
  await orm.em.execute(
    `with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < ${rows})
     insert into server (id, tenant, name, status, monitored, bytes_sent, monthly_cost, ip, description)
     select n, 'acme', 'server-' || n, 'running', true, n, 12.5, '10.0.0.1', 'Generated row ' || n from numbers`,
  );
  await orm.em.execute(dialect.analyze('server'));
  await orm.close();
}

/** Each run has a process of its own, which has never held the rows. */
async function run(url: string, rows: number, mode: 'collect' | 'plain', flags: string[] = []): Promise<Measurement> {
  await fill(url, rows);
  const script = join(import.meta.dirname, 'run.ts');
  const { stdout } = await promisify(execFile)(process.execPath, ['--expose-gc', ...flags, script, url, mode]);
  return JSON.parse(stdout);
}

/** Forced collections would flatter the RSS and spoil the time, so those come from a run without any. */
async function measure(url: string, rows: number): Promise<Figures> {
  const { heapBefore, peakHeap } = await run(url, rows, 'collect');
  const { peakRss: limitedRss } = await run(url, rows, 'plain', SMALL_HEAP);
  return { ...(await run(url, rows, 'plain')), heapBefore, peakHeap, limitedRss };
}

async function report(database: string, url: string): Promise<void> {
  const [few, many] = [await measure(url, FEW), await measure(url, MANY)];
  const line = (figure: keyof Figures, unit = 2 ** 20): Record<string, number> => ({
    [`${FEW.toLocaleString('en-US')} rows`]: Number((few[figure] / unit).toFixed(1)),
    [`${MANY.toLocaleString('en-US')} rows`]: Number((many[figure] / unit).toFixed(1)),
    ratio: Number((many[figure] / few[figure]).toFixed(2)),
  });
  console.log(`${database}, Node.js ${process.versions.node}`);
  console.table({
    'Live heap before (MiB)': line('heapBefore'),
    'Live heap at its peak (MiB)': line('peakHeap'),
    'Peak RSS (MiB)': line('peakRss'),
    'Peak RSS, heap limited to 64 MiB': line('limitedRss'),
    'Time (s)': line('seconds', 1),
  });
}

const sqlite = await createSqlite();
try {
  await report('SQLite', sqlite.url);
} finally {
  await sqlite.remove();
}

const postgres = await createPostgres();
try {
  await postgres.start();
  await report('PostgreSQL', postgres.url);
} finally {
  await postgres.remove();
}
