import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { onEachDatabase, type Seeded } from '../flights.ts';
import { figure, printTable, verdict } from '../report.ts';
import { SMALL_HEAP } from '../small-heap.ts';
import type { Measurement } from './run.ts';

async function run(
  { url, rows }: Seeded,
  way: 'entities' | 'plain' | 'sorted',
  flags: string[] = [],
): Promise<Measurement> {
  const { stdout } = await promisify(execFile)(process.execPath, [
    ...flags,
    join(import.meta.dirname, 'run.ts'),
    url,
    way,
  ]);
  const measurement: Measurement = JSON.parse(stdout);
  assert.equal(measurement.rows, rows, 'Every flight is read once.');
  return measurement;
}

const rate = ({ rows, seconds }: Measurement): number => rows / seconds;

await onEachDatabase(async (all, tenth) => {
  // Its rate does not improve with more rows, and all of them would take minutes.
  const entities = await run(tenth, 'entities');
  const [few, many] = [await run(tenth, 'plain'), await run(all, 'plain')];
  const [fewSorted, manySorted] = [await run(tenth, 'sorted'), await run(all, 'sorted')];
  const [fewLimited, manyLimited] = [await run(tenth, 'plain', SMALL_HEAP), await run(all, 'plain', SMALL_HEAP)];
  const line = (
    name: string,
    own: number,
    against: string,
    other: number,
    target: string,
    isMet: (ratio: number) => boolean,
  ): string[] => [name, figure(own), against, figure(other), figure(own / other), target, verdict(isMet(own / other))];
  const small = `${figure(tenth.rows)} rows`;
  printTable(
    `${all.name}, CSV of ${figure(all.rows)} flights:`,
    ['Measure', 'Rowcall', 'Against', 'Its figure', 'Ratio', 'Target', ''],
    [
      line('Rows a second', rate(many), 'em.stream', rate(entities), '≥ 5 ×', (ratio) => ratio >= 5),
      line('Peak memory (MiB)', many.peakRss, small, few.peakRss, '≤ 1.25 ×', (ratio) => ratio <= 1.25),
      line(
        'Peak memory, unindexed sort',
        manySorted.peakRss,
        small,
        fewSorted.peakRss,
        '≤ 1.25 ×',
        (ratio) => ratio <= 1.25,
      ),
      line(
        'Peak memory, heap limited',
        manyLimited.peakRss,
        small,
        fewLimited.peakRss,
        '≤ 1.25 ×',
        (ratio) => ratio <= 1.25,
      ),
      line('Seconds', many.seconds, small, few.seconds, '≤ 12.5 ×', (ratio) => ratio <= 12.5),
      line(
        'Seconds, unindexed sort',
        manySorted.seconds,
        small,
        fewSorted.seconds,
        '≤ 12.5 ×',
        (ratio) => ratio <= 12.5,
      ),
      ['Longest pause for others (ms)', figure(Math.max(many.longestPause, manySorted.longestPause))],
    ],
  );
});
