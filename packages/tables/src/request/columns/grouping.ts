import type { GroupOptions } from '../../definition/columns/column.ts';
import { quoted } from '../../errors/bad-request.ts';
import { DefinitionError } from '../../errors/definition-error.ts';
import { type Bucket, dateBuckets, type Grouping } from '../../protocol/groups.ts';
import { shortestDecimal } from '../../query/decimal.ts';
import { type Field, isNumeric } from '../../query/field.ts';
import { refuseUnable } from '../../query/require-field.ts';

const WIDEST = 1e15;
const FINEST_SCALE = 15;

/** How a groupable column can be grouped. It throws for one that cannot. */
export function groupingOf(field: Field, { buckets }: GroupOptions): Grouping {
  refuseUngroupable(field);
  const grouping = { ...plainGrouping(field), ...(buckets && { buckets }) };
  for (const bucket of buckets ?? []) {
    const problem = bucketProblem(grouping, bucket);
    if (problem) throw new DefinitionError(`groupable() has a bucket that does not fit: ${problem}`);
  }
  if (grouping.type === 'dateTime' && grouping.buckets.length === 0)
    throw new DefinitionError(
      'A timestamp is grouped by a bucket. Give groupable() at least one, or leave "buckets" out.',
    );
  return grouping;
}

function refuseUngroupable(field: Field): void {
  if (field.many)
    throw new DefinitionError(
      'A list has many values, and a row can be in only one group. Group by c.count(), c.min() or c.max().',
    );
  if (
    field.parts ||
    field.polymorphic ||
    field.type === 'other' ||
    (field.storage?.keyType && !field.relation) ||
    (field.relation?.key.length ?? 0) > 1
  )
    throw new DefinitionError(
      'Only text, a number, a boolean or a time can be grouped, not bytes, an object or several values. Name one of its properties; in JSON, also give the column a kind.',
    );
  refuseUnable(field, 'compare');
  if (field.type !== 'text' && field.type !== 'boolean' && field.type !== 'uuid') refuseUnable(field, 'order');
}

function plainGrouping({ type, scale, values, relation }: Field): Grouping {
  if (type === 'date' || type === 'dateTime') return { type, buckets: ['month', 'day', 'week', 'quarter', 'year'] };
  if (!isNumeric(type) || values || relation) return { type: 'value', buckets: [] };
  // The ORM gives the scale 0 to a decimal that states none.
  const digits = { integer: 0, bigint: 0, decimal: scale || undefined, float: undefined }[type as 'integer'];
  return { type: 'number', buckets: [], ...(digits !== undefined && { scale: digits }) };
}

/** What is wrong with grouping by this bucket, if anything is. */
export function bucketProblem({ type, scale = FINEST_SCALE }: Grouping, bucket: unknown): string | undefined {
  if (bucket === undefined)
    return type === 'dateTime' ? `a timestamp needs one of ${dateBuckets.join(', ')}.` : undefined;
  if (type === 'value') return 'only a date or a number has buckets.';
  if (type !== 'number')
    return (dateBuckets as readonly Bucket[]).includes(bucket as Bucket)
      ? undefined
      : `${quoted(bucket)} is not one of ${dateBuckets.join(', ')}.`;
  if (typeof bucket !== 'number' || !(bucket > 0 && bucket <= WIDEST))
    return `a width above 0 and up to 1e15 is expected, not ${quoted(bucket)}.`;
  const [whole = '', fraction = ''] = shortestDecimal(bucket).split('.');
  const most = Math.min(scale, FINEST_SCALE);
  if (fraction.length > most)
    return most === 0
      ? `the column holds whole numbers, so ${bucket} is no width for it.`
      : `a width has at most ${most} digits after its point.`;
  return fraction && Number(whole + fraction) > WIDEST ? 'a width has at most 15 digits.' : undefined;
}
