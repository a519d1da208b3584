import { type Bucket, dateBuckets, type HistogramBar } from '../../protocol/groups.ts';
import type { Scalar } from '../../protocol/input.ts';
import { amongBuckets, type Buckets, bucketsOf } from '../../query/buckets/buckets.ts';
import { dayNumber, dayText, LAST_DAY } from '../../query/buckets/day-buckets.ts';
import { and, type Condition } from '../../query/condition.ts';
import { compareDecimals, formatDecimal, type Numeric, sumDecimals } from '../../query/decimal.ts';
import { type Field, isNumeric } from '../../query/field.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { groupReader } from './read-groups.ts';

const MOST_BARS = 48;

interface Bars {
  readonly bucket: Bucket;
  readonly buckets: Buckets;
  readonly first: bigint;
  readonly last: bigint;
}

/** Counts the rows in bars of the narrowest usual width that is not too many. NULL and endless values are in none. */
export async function readHistogram(
  table: OpenTable,
  field: Field,
  where: Condition,
  timeZone: string,
): Promise<HistogramBar[]> {
  const read = groupReader(table, 'histogram');
  const extremes = async (rows: Condition): Promise<readonly (Scalar | null)[]> =>
    (await table.source.summaries?.({
      where: rows,
      summaries: [
        { aggregate: 'min', field },
        { aggregate: 'max', field },
      ],
    })) ?? [];
  const [least = null, greatest = null] = await extremes(where);
  if (least === null || greatest === null) return [];
  const bars =
    barsFor(field, [least, greatest], timeZone) ??
    barsFor(field, await extremes(and([where, ordinaryValues(field, timeZone)])), timeZone);
  if (!bars) return [];
  const { bucket, buckets, first, last } = bars;
  // Where values have no least step, a bar ends with its greatest. SQLite may hold more digits than a column declares.
  const isDense = isNumeric(field.type) && scaleOf(field) === undefined;
  const { groups } = await read({
    where,
    by: [{ field, bucket, timeZone }],
    summaries: isNumeric(field.type) ? [{ aggregate: 'max', field }] : [],
    order: [{ of: 'key', index: 0, desc: false }],
    offset: 0,
    // With the groups of NULL and of the values beyond all buckets.
    limit: Number(last - first) + 5,
  });
  // Even the widest bucket may be too narrow, and then a bar has several.
  const size = (last - first) / BigInt(MOST_BARS) + 1n;
  const histogram: HistogramBar[] = [];
  for (let start = first; start <= last; start += size)
    histogram.push({
      from: buckets.key(start),
      to: isDense ? buckets.key(start) : lastValueBefore(field, buckets, start + size),
      count: 0,
    });
  for (const {
    keys: [key],
    count,
    summaries: [most],
  } of groups) {
    const number = buckets.numberOfKey(key);
    const bar = number !== undefined && number >= first && histogram[Number((number - first) / size)];
    if (!bar) continue;
    bar.count += count;
    if (most !== undefined && most !== null && compareDecimals(most as Numeric, bar.to as Numeric) > 0) bar.to = most;
  }
  return histogram;
}

function ordinaryValues(field: Field, timeZone: string): Condition {
  if (isNumeric(field.type))
    return { kind: 'range', field, from: { value: -1e15, included: true }, to: { value: 1e15, included: true } };
  const years = bucketsOf(field, 'year', timeZone);
  const [first = 0n, last = 0n] = years.span ?? [];
  return amongBuckets(field, years, first, last);
}

/** `undefined` if an end is in no bucket. */
function barsFor(field: Field, ends: readonly (Scalar | null)[], timeZone: string): Bars | undefined {
  let bars: Bars | undefined;
  for (const bucket of isNumeric(field.type) ? widths(field) : dateBuckets) {
    const buckets = bucketsOf(field, bucket, timeZone);
    const [first, last] = ends.map((end) => (end === null ? undefined : buckets.numberOf(end)));
    const { span } = buckets;
    if (first === undefined || last === undefined || (span && (first < span[0] || last > span[1]))) continue;
    bars = { bucket, buckets, first, last };
    if (last - first < MOST_BARS) return bars;
  }
  return bars && bars.last - bars.first < 20_000 ? bars : undefined;
}

function widths(field: Field): number[] {
  const finest = Math.min(scaleOf(field) ?? 6, 15);
  return Array.from({ length: 15 + finest }, (_, step) =>
    [1, 2, 5].map((digit) => Number(`${digit}e${step - finest}`)),
  ).flat();
}

function scaleOf({ type, scale }: Field): number | undefined {
  if (type === 'integer' || type === 'bigint') return 0;
  return type === 'decimal' ? scale || undefined : undefined;
}

function lastValueBefore(field: Field, buckets: Buckets, number: bigint): Scalar {
  if (!isNumeric(field.type))
    return number > (buckets.span?.[1] ?? 0n) ? LAST_DAY : dayText(dayNumber(String(buckets.key(number))) - 1);
  const last = sumDecimals([buckets.key(number) as Numeric, formatDecimal(-1n, scaleOf(field) ?? 0)]);
  if (field.type === 'decimal') return last;
  return field.type === 'bigint' ? BigInt(last) : Number(last);
}
