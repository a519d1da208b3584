// One export in a process of its own, so that its peak memory is its own.
import { tableCaller } from '@rowcall/tables';
import { Flight } from '../../../apps/api/src/entities/flight.ts';
import { connect, router } from '../flights.ts';

export interface Measurement {
  rows: number;
  seconds: number;
  peakRss: number;
  /** The longest time for which no other request could have been served. */
  longestPause: number;
}

const [url = '', way] = process.argv.slice(2);
const { orm } = await connect(url);
const em = orm.em.fork();

let [longestPause, lastTick] = [0, performance.now()];
const ticker = setInterval(() => {
  longestPause = Math.max(longestPause, performance.now() - lastTick);
  lastTick = performance.now();
}, 1);

const start = performance.now();
let rows = 0;
if (way === 'entities') {
  for await (const _ of em.stream(Flight, { populate: ['origin', 'destination'], orderBy: { id: 'asc' } })) rows++;
} else {
  const sort = way === 'sorted' ? ([{ id: 'destination.city' }, { id: 'distance', desc: true }] as const) : [];
  const { body } = await tableCaller(router.tables.none, { em }).export('csv', { sort });
  rows = -1;
  for await (const bytes of body) for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) rows++;
}
const measurement: Measurement = {
  rows,
  seconds: (performance.now() - start) / 1000,
  peakRss: process.resourceUsage().maxRSS / 1024,
  longestPause,
};
clearInterval(ticker);
console.log(JSON.stringify(measurement));
await orm.close();
