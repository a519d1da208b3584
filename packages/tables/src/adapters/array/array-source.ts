import { badRequest } from '../../errors/bad-request.ts';
import type { Scalar } from '../../protocol/index.ts';
import { bytesOf, CHUNK_BYTES } from '../../query/chunk-size.ts';
import { parseDuration } from '../../query/clock-values.ts';
import type { Condition } from '../../query/condition.ts';
import { isDecimal } from '../../query/decimal.ts';
import type { Field, FieldType } from '../../query/field.ts';
import { isNumeric } from '../../query/field.ts';
import type { FacetQuery, Order, PageQuery, Position } from '../../query/query.ts';
import type { FacetCount, OpenSource, SourceRow } from '../../query/source.ts';
import { labelMatcher } from '../../query/text-matching.ts';
import { arrayWriting } from './array-writing.ts';
import { describePath } from './describe.ts';
import { groupsOf } from './groups.ts';
import { predicate } from './predicate.ts';
import { aggregate, compareValues, identity, listOf, reader, valueAt, valueOfPath } from './values.ts';

const CHUNK_ROWS = 1000;

/** Answers queries from objects in memory. Text sorts by the Unicode default collation. */
export function arraySource<TRecord extends object>(
  records: readonly TRecord[],
  key: readonly string[] = ['id'],
): OpenSource<TRecord> {
  const matching = (where: Condition): TRecord[] => records.filter(predicate(where));
  return {
    key,
    cursors: true,
    interprets: true,
    // Objects have no schema that could forbid NULL.
    writing: arrayWriting(key),
    describe: (path, expected) => describePath(records, path, expected),
    page: async (query) => page(matching(query.where), query),
    async *stream(query) {
      yield* inChunks(page(matching(query.where), { ...query, offset: 0, limit: records.length }));
    },
    count: async ({ where }) => matching(where).length,
    facets: async (query) => facets(matching(query.where), query),
    groups: async (query) => groupsOf(matching(query.where), query),
    summaries: async ({ where, summaries }) => {
      const rows = matching(where);
      return summaries.map(({ aggregate: kind, field }) =>
        aggregate(kind, field, rows.map(reader(field)).flatMap(listOf)),
      );
    },
  };
}

/** The rows are in memory already, but whoever reads a chunk makes copies of all its values. */
function* inChunks<Row extends SourceRow>(rows: readonly Row[]): Generator<Row[]> {
  let start = 0;
  let bytes = 0;
  for (const [index, row] of rows.entries()) {
    bytes += bytesOf(row);
    if (bytes < CHUNK_BYTES && index + 1 - start < CHUNK_ROWS && index + 1 < rows.length) continue;
    yield rows.slice(start, index + 1);
    start = index + 1;
    bytes = 0;
  }
}

function page<TRecord>(records: TRecord[], { order, after, offset, limit, fields }: PageQuery): SourceRow<TRecord>[] {
  if (after) checkPosition(order, after);
  const sortValues = order.map(({ field }) => sortReader(field));
  const values = fields.map(reader);
  return records
    .map((record) => ({ record, position: sortValues.map((read) => exact(read(record))) }))
    .filter(({ position }) => !after || comparePositions(order, position, after) > 0)
    .sort((a, b) => comparePositions(order, a.position, b.position))
    .slice(offset, offset + limit)
    .map(({ record, position }) => ({ record, position, values: values.map((read) => read(record)) }));
}

function sortReader(field: Field): (record: unknown) => unknown {
  const [read, { ranks }] = [reader(field), field];
  if (!ranks) return read;
  const places = new Map<unknown, number>(ranks.map((value, place) => [value, place]));
  return (record) => (read(record) === null ? null : (places.get(read(record)) ?? ranks.length));
}

function isComparable(type: FieldType, text: string): boolean {
  return type === 'duration' ? parseDuration(text) !== undefined : !isNumeric(type) || isDecimal(text);
}

function exact(value: unknown): Position[number] {
  if (value instanceof Date) return value.getTime();
  return typeof value === 'bigint' ? String(value) : (value as Position[number]);
}

function checkPosition(order: readonly Order[], position: Position): void {
  const fits = order.every(
    ({ field }, i) => position[i] === null || isComparable(field.ranks ? 'integer' : field.type, `${position[i]}`),
  );
  if (!fits) throw badRequest('cursor', 'it was altered.');
}

function comparePositions(order: readonly Order[], a: Position, b: Position): number {
  for (const [index, { field, desc, nullsFirst }] of order.entries()) {
    const [left = null, right = null] = [a[index], b[index]];
    if (left === right) continue;
    if (left === null || right === null) return (left === null) === nullsFirst ? -1 : 1;
    const distance = compareValues(field.ranks ? 'integer' : field.type, left, right);
    if (distance !== 0) return desc ? -distance : distance;
  }
  return 0;
}

function facets(records: readonly unknown[], query: FacetQuery): FacetCount[] {
  const { value: field, containing, among } = query;
  const counts = new Map<string, { value: Scalar; label: unknown; count: number }>();
  const read = optionsReader(query);
  for (const record of records) {
    for (const [id, option] of new Map(read(record).map((one) => [String(exact(one.value)), one]))) {
      counts.set(id, { ...option, count: (counts.get(id)?.count ?? 0) + 1 });
    }
  }
  const matches = containing === undefined ? undefined : labelMatcher(containing, query.transformers);
  const wanted = among && new Set(among.map((one) => identity(field.type, one)));
  return [...counts.values()]
    .filter(({ label }) => !matches || (label !== null && matches(String(label))))
    .filter(({ value }) => !wanted || wanted.has(identity(field.type, value)))
    .sort((a, b) => b.count - a.count || compareValues('text', String(a.label), String(b.label)))
    .slice(0, query.limit);
}

function optionsReader({ value, label }: FacetQuery): (record: unknown) => { value: Scalar; label: unknown }[] {
  if (value.kind !== 'path' || label.kind !== 'path' || !value.relation || label.path === value.path) {
    const read = reader(value);
    return (record) => listOf(read(record)).map((one) => ({ value: one, label: one }));
  }
  const { key } = value.relation;
  const labelPath = label.path.slice(value.path.length + 1);
  return (record) =>
    listOf(valueAt(record, value.path.split('.'))).map((related) => ({
      value: valueAt(related, key) as Scalar,
      label: valueOfPath(related, labelPath),
    }));
}
