// Archives every server of the database in one batch, and prints what that took as JSON. Needs `--expose-gc`.
import { getHeapStatistics } from 'node:v8';
import { createTables } from '@rowcall/tables';
import { Server } from '../../../apps/api/src/entities/server.ts';
import { open } from '../../../apps/api/src/testing/databases.ts';
import { t } from '../../../apps/api/src/trpc.ts';

/** Sizes are in bytes. */
export interface Measurement {
  heapBefore: number;
  peakHeap: number;
  peakRss: number;
  seconds: number;
}

function liveHeap(): number {
  if (!globalThis.gc) throw new Error('Run this with node --expose-gc.');
  globalThis.gc();
  return getHeapStatistics().used_heap_size;
}

const [url = '', mode] = process.argv.slice(2);
const { orm } = await open(url);
const rows = await orm.em.fork().count(Server, { archivedAt: null });
let peakHeap = 0;

const tables = createTables({ procedure: t.procedure, em: (ctx) => ctx.em });
const servers = tables
  .from(Server)
  .columns((c) => [c.text('name')])
  .where({ archivedAt: null })
  .batchActions((a) => [
    a.mutation('archive', {
      run: ({ records }) => {
        for (const server of records) server.archive('Measured');
        // Here a chunk is loaded and changed, and whatever earlier chunks left behind is still held.
        if (mode === 'collect') peakHeap = Math.max(peakHeap, liveHeap());
      },
    }),
  ]);
const caller = t
  .router({ ...tables.mount({ servers }) })
  .createCaller({ em: orm.em.fork(), user: null, csrfToken: '' });

const heapBefore = liveHeap();
const start = performance.now();
const { affected } = await caller.tableActions.servers.archive({ selection: { matching: {}, expectedCount: rows } });
const seconds = (performance.now() - start) / 1000;
const peakRss = process.resourceUsage().maxRSS * 1024;

const left = await orm.em.fork().count(Server, { archivedAt: null });
if (rows === 0 || affected !== rows || left > 0)
  throw new Error(`Of ${rows} rows, ${affected} were reported and ${left} are unchanged.`);
await orm.close();
console.log(JSON.stringify({ heapBefore, peakHeap, peakRss, seconds } satisfies Measurement));
