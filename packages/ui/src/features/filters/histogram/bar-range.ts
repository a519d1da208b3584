import type { FilterValue, HistogramBar, Scalar } from '@rowcall/tables/protocol';
import type { Wording } from '../filter-text.ts';

/** The first and the last of some neighbouring bars. */
export type Span = readonly [first: number, last: number];

export type End = 'start' | 'end';

/** The bars that hold a value of the range. `undefined` if the filter has no range, and empty (-1) if no bar does. */
export function spanOf(bars: readonly HistogramBar[], value: FilterValue, wording: Wording): Span | undefined {
  const { between, eq, gt, gte, lt, lte } = value as Partial<Record<'eq' | 'gt' | 'gte' | 'lt' | 'lte', Scalar>> &
    FilterValue;
  if ([between, eq, gt, gte, lt, lte].every((bound) => bound === undefined)) return undefined;
  const [from, to] = (between ?? []) as readonly Scalar[];
  const at = (bound: Scalar): number | bigint => positionOf(bound, wording);
  // An instant leaves a part of its own day on either side.
  const isBefore = (bound: Scalar, other: Scalar): boolean =>
    bound instanceof Date || other instanceof Date ? at(bound) <= at(other) : at(bound) < at(other);
  const [low, high] = [from ?? gte ?? eq, to ?? lte ?? eq];
  // Floats have no least step, so a bar ends where the next starts. A range that only touches a bar does not mark it.
  const touch = (before?: HistogramBar, after?: HistogramBar): boolean =>
    before !== undefined && before.to === after?.from;
  const isPoint = low !== undefined && high !== undefined && at(low) >= at(high);
  const overlaps = (bar: HistogramBar, index: number): boolean =>
    (low === undefined || (touch(bar, bars[index + 1]) ? at(low) < at(bar.to) : at(low) <= at(bar.to))) &&
    (high === undefined ||
      (touch(bars[index - 1], bar) && !isPoint ? at(bar.from) < at(high) : at(bar.from) <= at(high))) &&
    (gt === undefined || isBefore(gt, bar.to)) &&
    (lt === undefined || isBefore(bar.from, lt));
  return [bars.findIndex(overlaps), bars.findLastIndex(overlaps)];
}

/** A place on the axis. Whole numbers keep every digit, and an instant is at its day in the table's zone. */
function positionOf(value: Scalar, { formats, timeZone }: Wording): number | bigint {
  const text = value instanceof Date ? formats.day(value, timeZone) : String(value);
  if (/^-?\d+$/.test(text)) return BigInt(text);
  return Number.isNaN(Number(text)) ? Date.parse(text) : Number(text);
}

/**
 * The range of some bars. If only one end was `moved`, the other stays as `present` has it: at a typed value within its
 * bar, or open.
 */
export function rangeOf(
  bars: readonly HistogramBar[],
  [first, last]: Span,
  present: FilterValue,
  moved?: End,
): FilterValue {
  const [from, to] = [bars[first]?.from, bars[last]?.to] as [Scalar, Scalar];
  if (!moved) return { between: [from, to] };
  const [low = present.gte, high = present.lte] = (present.between ?? []) as readonly Scalar[];
  const isOpen = (exclusive: unknown, bound: unknown): boolean =>
    [exclusive, bound, present.eq].every((one) => one === undefined);
  if (moved === 'start') return isOpen(present.lt, high) ? { gte: from } : { between: [from, (high as Scalar) ?? to] };
  return isOpen(present.gt, low) ? { lte: to } : { between: [(low as Scalar) ?? from, to] };
}
