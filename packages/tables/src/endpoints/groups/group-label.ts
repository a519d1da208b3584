import type { Bucket, Group } from '../../protocol/groups.ts';
import type { Scalar } from '../../protocol/input.ts';
import { isDecimal, type Numeric, shortestDecimal, sumDecimals } from '../../query/decimal.ts';
import { adjusted } from '../../request/columns/projection.ts';
import type { ResolvedColumn } from '../../request/columns/resolve-column.ts';

/** What names a group: as its cells read, or the stretch that its bucket is. */
export function groupLabel(
  column: ResolvedColumn,
  bucket: Bucket | undefined,
  key: Scalar | null,
): Pick<Group, 'label' | 'cell'> {
  if (bucket !== undefined && key !== null) return { label: bucketLabel(bucket, key) };
  // The adjusters of a callback's value are not written for the stored one.
  const cell = column.definition.value ? key : adjusted(column, key);
  const choice = column.description.choices?.find(({ value }) => value === cell);
  const text = typeof cell === 'object' && cell !== null ? key : cell;
  return { label: choice?.label ?? String(text ?? ''), ...(!Object.is(cell, key) && { cell }) };
}

function bucketLabel(bucket: Bucket, key: Scalar): string {
  const start = String(key);
  if (typeof bucket === 'number')
    return isDecimal(start)
      ? `${shortestDecimal(start)} to under ${shortestDecimal(sumDecimals([key as Numeric, bucket]))}`
      : start;
  const [, year, month] = /^(\d{4})-(\d\d)/.exec(start) ?? [];
  if (year === undefined || bucket === 'day') return start;
  return { week: `Week of ${start}`, month: `${year}-${month}`, quarter: `${year} Q${(Number(month) + 2) / 3}`, year }[
    bucket
  ];
}
