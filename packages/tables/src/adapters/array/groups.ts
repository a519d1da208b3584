import { DefinitionError } from '../../errors/definition-error.ts';
import type { Scalar } from '../../protocol/input.ts';
import { bucketsOf, keyOfBucket } from '../../query/buckets/buckets.ts';
import { aggregateInfo, type FieldType, fieldId } from '../../query/field.ts';
import type { GroupLevel, GroupOrder, GroupQuery } from '../../query/query.ts';
import type { GroupPage, SourceGroup } from '../../query/source.ts';
import { aggregate, compareValues, identity, listOf, reader } from './values.ts';

/** A group's key, and what it is sorted by. */
interface Placed {
  readonly key: Scalar | null;
  readonly id: unknown;
  readonly place: readonly [FieldType, Scalar | null];
}

type Sorted = SourceGroup & { readonly placed: readonly Placed[] };

export function groupsOf(records: readonly unknown[], query: GroupQuery): GroupPage {
  const { by, summaries, offset, limit } = query;
  const readers = by.map(keyReader);
  const rows = records.map((record) => ({ record, placed: readers.map((read) => read(record)) }));
  const alike = Map.groupBy(rows, ({ placed }) =>
    JSON.stringify(placed.map(({ id }) => (id === null ? null : `${typeof id} ${id}`))),
  );
  const groups = Array.from(alike.values(), (members): Sorted => {
    const placed = members[0]?.placed ?? [];
    const figures = summaries.map(({ aggregate: kind, field }) => {
      const read = reader(field);
      return aggregate(
        kind,
        field,
        members.flatMap(({ record }) => listOf(read(record))),
      );
    });
    return { placed, keys: placed.map(({ key }) => key), count: members.length, summaries: figures };
  });
  const page = groups.sort(comparer(query)).slice(offset, offset + limit);
  return { groups: page.map(({ placed: _, ...group }) => group), total: groups.length };
}

function keyReader({ field, bucket, timeZone }: GroupLevel): (record: unknown) => Placed {
  const read = reader(field);
  const buckets = bucket === undefined ? undefined : bucketsOf(field, bucket, timeZone);
  const { type, ranks } = field;
  return (record) => {
    const value = read(record) as Scalar | null;
    if (value === null) return { key: null, id: null, place: [type, null] };
    if (!buckets) {
      const rank = ranks?.indexOf(value as string);
      const place =
        rank === undefined ? ([type, value] as const) : (['integer', rank < 0 ? (ranks?.length ?? 0) : rank] as const);
      return { key: value, id: identity(type, value), place };
    }
    const number = buckets.numberOf(value);
    if (number === undefined)
      throw new DefinitionError(`"${fieldId(field)}" holds ${value}, which is in no bucket. Make it null.`);
    return { key: keyOfBucket(buckets, number), id: number, place: ['bigint', number] };
  };
}

function comparer({ order, summaries }: GroupQuery): (a: Sorted, b: Sorted) => number {
  const placeOf = (group: Sorted, { of, index }: GroupOrder): Placed['place'] => {
    if (of === 'count') return ['integer', group.count];
    if (of === 'key') return (group.placed[index] as Placed).place;
    const { aggregate: kind, field } = summaries[index] as GroupQuery['summaries'][number];
    return [aggregateInfo(kind, field).type, group.summaries[index] ?? null];
  };
  return (a, b) => {
    for (const term of order) {
      const [[type, left], [, right]] = [placeOf(a, term), placeOf(b, term)];
      if (left === right) continue;
      if (left === null || right === null) return left === null ? 1 : -1;
      const distance = compareValues(type, left, right);
      if (distance !== 0) return term.desc ? -distance : distance;
    }
    return 0;
  };
}
