import type { DateBucket } from '../../protocol/groups.ts';
import { amongBuckets, type Buckets, below, keyOfBucket } from '../../query/buckets/buckets.ts';
import { bucketOfDay, DAYS_SINCE_MONDAY, MONTHS_IN } from '../../query/buckets/day-buckets.ts';
import type { ZoneStretch } from '../../query/buckets/zone-days.ts';
import type { Bound } from '../../query/condition.ts';
import { isStoredDecimal, roundedDecimal, shortestDecimal } from '../../query/decimal.ts';
import type { Field } from '../../query/field.ts';
import type { Codec } from '../codecs/codec.ts';
import { codecOf } from '../compiler/codec-of.ts';
import type { Dialect } from '../dialect.ts';
import { joinSql, type Sql, sql, trusted } from '../fragment.ts';
import type { Session } from '../session.ts';
import { type GroupKeySql, numberedKey } from './group-key.ts';

// The two ways to a row's bucket in SQL. A few listed buckets are told apart by the comparisons that a filter would make.
// Any number of them are worked out by arithmetic.

/** What a value gives, by where it lies among the bounds: `choices[0]` below the first, and so on. */
function choiceByBounds(codec: Codec, value: Sql, bounds: readonly Bound[], choices: readonly Sql[]): Sql {
  const half = bounds.length >> 1;
  const middle = bounds[half];
  if (!middle) return choices[0] as Sql;
  const lower = choiceByBounds(codec, value, bounds.slice(0, half), choices.slice(0, half + 1));
  const upper = choiceByBounds(codec, value, bounds.slice(half + 1), choices.slice(half + 1));
  return sql`case when ${codec.within(value, { to: below(middle) })} then ${lower} else ${upper} end`;
}

export function listedKey(
  { dialect, table }: Session,
  field: Field,
  buckets: Buckets,
  first: bigint,
  last: bigint,
): GroupKeySql {
  const codec = codecOf(dialect, table, field, true);
  const count = Number(last - first) + 1;
  const starts = Array.from({ length: count + 1 }, (_, place) => buckets.start(first + BigInt(place)));
  const places = [count, ...starts.keys()].map((place) => sql`${place}`);
  const mark = (value: Sql): Sql =>
    sql`case when ${codec.isNotNull(value)} then ${choiceByBounds(codec, value, starts, places)} end`;
  return {
    ...numberedKey(field, mark, (place) => codec.asCellType(keyOfBucket(buckets, first + BigInt(Number(place))))),
    unplanned: count,
    listed: {
      each: starts.slice(1).map((next, place) => ({ kind: 'range', field, from: starts[place], to: below(next) })),
      all: amongBuckets(field, buckets, first, last),
      others: [
        { kind: 'range', field, to: below(buckets.start(first)) },
        { kind: 'range', field, from: buckets.start(last + 1n) },
      ],
    },
  };
}

/** Whether SQL can work out the buckets of the field. A custom type may hide from it what the stored values mean. */
export function hasArithmetic({ dialect, table }: Session, field: Field, bucket: DateBucket | number): boolean {
  const [codec, value] = [codecOf(dialect, table, field, true), sql`v`];
  return (
    (typeof bucket === 'number'
      ? codec.bucketNumber(value, shortestDecimal(bucket))
      : codec.dayNumber(value, sql`0`)) !== undefined
  );
}

export function widthKey({ dialect, table }: Session, field: Field, buckets: Buckets, width: number): GroupKeySql {
  const codec = codecOf(dialect, table, field, true);
  const mark = (value: Sql): Sql => codec.bucketNumber(value, shortestDecimal(width)) as Sql;
  const key = numberedKey(field, mark, (selected) => {
    const text = String(selected);
    if (isStoredDecimal(text)) return codec.asCellType(keyOfBucket(buckets, BigInt(roundedDecimal(text, 0))));
    return field.type === 'float' ? Number(text) : text;
  });
  return dialect.hasExactIntegers ? key : { ...key, select: dialect.asText };
}

/** The zone of a timestamp, for all of its values, or for those from one instant to another. */
export interface KnownZone {
  readonly stretches: readonly ZoneStretch[];
  readonly from?: number;
  readonly to?: number;
}

export function calendarKey(
  { dialect, table }: Session,
  field: Field,
  buckets: Buckets,
  bucket: DateBucket,
  { stretches, from, to }: KnownZone,
): GroupKeySql {
  const codec = codecOf(dialect, table, field, true);
  const [first = 0n, last = 0n] = buckets.span ?? [];
  const number = (whole: number | bigint): Sql => trusted(`(${whole})`);
  const at = (instant: number): Bound => ({ value: new Date(instant), included: true });
  const unplanned = from === undefined || to === undefined ? undefined : Number(last) + 2;
  const [start, end] = [
    from === undefined ? buckets.start(first) : at(from),
    to === undefined ? buckets.start(last + 1n) : at(to),
  ];
  const mark = (value: Sql): Sql => {
    const offsets = stretches.filter((one) => 'offset' in one);
    const offset = choiceByBounds(
      codec,
      value,
      offsets.slice(1).map((one) => at(one.from)),
      offsets.map((one) => number(one.offset)),
    );
    const held = stretches.flatMap((one, index) => {
      const range = { from: at(one.from), to: below(at(stretches[index + 1]?.from ?? one.from)) };
      return 'day' in one ? sql`when ${codec.within(value, range)} then ${number(bucketOfDay(bucket, one.day))}` : [];
    });
    const cases = [
      sql`when ${codec.within(value, { to: below(start) })} then ${number(unplanned ?? first - 1n)}`,
      sql`when ${codec.within(value, { from: end })} then ${number(unplanned ?? last + 1n)}`,
      ...held,
    ];
    return sql`case ${joinSql(cases, sql` `)} else ${bucketSql(dialect, bucket, codec.dayNumber(value, offset) as Sql)} end`;
  };
  return { ...numberedKey(field, mark, (selected) => keyOfBucket(buckets, BigInt(Number(selected)))), unplanned };
}

/** The calendar strays by less than three days from months of this mean length. */
const MONTH = 30.436875;

/** As `bucketOfDay`. It names the day only once. */
function bucketSql(dialect: Dialect, bucket: DateBucket, day: Sql): Sql {
  if (bucket === 'day') return day;
  if (bucket === 'week') return sql`floor(${dialect.asDouble(sql`${day} + ${DAYS_SINCE_MONDAY}`)} / 7)`;
  const months = MONTHS_IN[bucket];
  return sql`floor(${dialect.asDouble(dialect.middleOfMonth(day))} / ${trusted((MONTH * months).toFixed(6))}) + ${(1970 * 12) / months}`;
}
