import assert from 'node:assert/strict';
import { median } from '../report.ts';

const ROUNDS = Number(process.env.ROUNDS ?? 5);

/** In each round a contender repeats for about this long, so that a fast one is measured often. */
const TURN_MS = 100;

/** A server's code is hot, so each contender runs for this long before it is timed. */
const WARM_UP_MS = 500;

/** A contender that takes longer than this is timed once. */
const SLOW_MS = 1000;

/** Checks that all contenders give the same answer, then times them in turns. Gives each one's median milliseconds. */
export async function interleave<Name extends string>(
  work: string,
  contenders: Record<Name, () => Promise<unknown>>,
  { areAlike = true } = {},
): Promise<Record<Name, number>> {
  const entries = Object.entries<() => Promise<unknown>>(contenders).map(([name, run]) => ({
    name,
    run,
    times: [] as number[],
  }));
  let expected: unknown;
  for (const { name, run } of entries) {
    const start = performance.now();
    const answer = await run();
    expected ??= answer;
    if (areAlike) assert.deepEqual(answer, expected, `${work}: ${name} answers differently from ${entries[0]?.name}.`);
    while (performance.now() - start < WARM_UP_MS) await run();
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, times } of round % 2 ? entries.toReversed() : entries) {
      if (round > 0 && median(times) > SLOW_MS) continue;
      const turn = performance.now();
      do {
        const start = performance.now();
        await run();
        times.push(performance.now() - start);
      } while (performance.now() - turn < TURN_MS);
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}
