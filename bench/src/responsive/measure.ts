// How long a quick request takes on a SQLite file, when the server is idle and while a slow request runs.
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { createTables } from '@rowcall/tables';
import { type Database, openDatabase } from '../../../apps/api/src/database/open.ts';
import { Flight } from '../../../apps/api/src/entities/flight.ts';
import { progressBar } from '../../../apps/api/src/seed/progress.ts';
import { seed } from '../../../apps/api/src/seed/seed.ts';
import { readSettings } from '../../../apps/api/src/startup/settings.js';
import { figure, median, printTable } from '../report.ts';
import { t } from '../trpc.ts';

const { flights: FLIGHTS } = readSettings(process.env);
const REQUESTS = 200;
const WRITES = 20;
/** Milliseconds between two quick requests. */
const PAUSE = 10;
/** How long the slow request has been running when a write comes. */
const HEAD_START = 200;

const tables = createTables({ procedure: t.procedure, em: (ctx) => ctx.em });
const flights = tables
  .from(Flight)
  .columns((c) => [c.dateTime('date').sortable(), c.number('delay'), c.number('distance'), c.text('origin.city')])
  .count('none');

/** No index and no plan can spare it a scan of the table for each row, so it runs until its client leaves. */
const rank = '(select count(*) from flight as other where other.delay + other.distance > one.distance)';
const endless = (): string => `(select max(${rank}) from flight as one)`;
const slow = flights.columns((c) => [c.computed('lastRank', { type: 'integer', sql: endless })]).timeLimit(600_000);
const router = t.router(tables.mount({ flights, slow }));

function connect(file: string): Promise<Database> {
  return openDatabase(readSettings({ DATABASE_URL: `sqlite:${file}` }).database);
}

/** Counts from when the work was due, so that a server that stands still shows. */
async function timeAfter(delay: number, work: () => Promise<unknown>): Promise<number> {
  const due = performance.now() + delay;
  await pause(delay);
  const started = Math.min(due, performance.now());
  await work();
  return performance.now() - started;
}

async function measure({ orm }: Database): Promise<[string, number[], number[]][]> {
  const caller = (signal?: AbortSignal) => router.createCaller({ em: orm.em.fork() }, { signal }).tables;
  const quick = (): Promise<unknown> => caller().flights({ sort: [{ id: 'date', desc: true }] });
  const write = (): Promise<unknown> => orm.em.fork().execute('update flight set delay = -delay - 1 where id = 1');
  const besideSlow = async (work: () => Promise<void>): Promise<void> => {
    const client = new AbortController();
    const running = caller(client.signal).slow();
    const ended = running.catch((error) => (client.signal.aborted ? undefined : Promise.reject(error)));
    await work();
    client.abort();
    await ended;
  };
  const series = async (around: typeof besideSlow): Promise<number[][]> => {
    const [reads, writes, readsAfter]: [number[], number[], number[]] = [[], [], []];
    await around(async () => {
      while (reads.length < REQUESTS) reads.push(await timeAfter(PAUSE, quick));
    });
    while (writes.length < WRITES) {
      await pause(HEAD_START);
      await around(async () => {
        writes.push(await timeAfter(HEAD_START, write));
        const started = performance.now();
        await quick();
        readsAfter.push(performance.now() - started);
      });
    }
    return [reads, writes, readsAfter];
  };
  for (let count = 0; count < REQUESTS; count++) await quick();
  const [idle, busy] = [await series((work) => work()), await series(besideSlow)];
  return ['A page', 'A write', 'A page just after it'].map((name, at) => [name, idle[at] ?? [], busy[at] ?? []]);
}

const kept = join(import.meta.dirname, '..', '..', '..', '.data', `bench-${FLIGHTS}.sqlite`);
const seeded = await connect(kept);
await seed(seeded, FLIGHTS, progressBar(process.stderr));
await seeded.orm.close();

// The other benchmarks need their file as it is.
const folder = mkdtempSync(join(tmpdir(), 'rowcall-responsive-'));
const rows: string[][] = [];
try {
  copyFileSync(kept, join(folder, 'flights.sqlite'));
  for (const [journal, mode] of Object.entries({ WAL: 'wal', Rollback: 'delete' })) {
    const database = await connect(join(folder, 'flights.sqlite'));
    await database.orm.em.fork().execute(`pragma journal_mode = ${mode}`);
    for (const [name, ...series] of await measure(database))
      rows.push([journal, name, ...series.flatMap((times) => [median(times), Math.max(...times)]).map(figure)]);
    await database.orm.close();
  }
} finally {
  rmSync(folder, { recursive: true });
}
printTable(
  `Milliseconds on ${FLIGHTS.toLocaleString('en-US')} flights in a SQLite file`,
  ['Journal', 'Request', 'Idle: median', 'worst', 'Beside a slow request: median', 'worst'],
  rows,
);
