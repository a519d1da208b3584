import { PAGE_SIZE } from '../wide/requests.ts';
import { bucketsOver, nextBucket, startOfDay } from './calendar.ts';
import { daySql, firstDaySql, lowerBoundSql, type Writer } from './peer-buckets.ts';
import { type Test, testsOf } from './peer-tests.ts';
import type { GroupRequest } from './requests.ts';
import type { Relation, Subject } from './subjects.ts';

export interface Work {
  readonly subject: Subject;
  readonly writer: Writer;
  readonly request: GroupRequest;
  /** The foreign tables of the shards, which hand-written SQL can ask one by one. */
  readonly shards?: readonly string[] | undefined;
}

/** One way to write the request. */
export interface Plan {
  readonly name: string;
  /** Statements whose keys are read first. Each replaces its own text in `sql`. */
  readonly lookups: readonly string[];
  readonly sql: string;
}

interface Way {
  /** How a condition reaches a related table: by a join, a subquery, or a list of keys that were read first. */
  readonly related: 'join' | 'subquery' | 'list';
  /** Groups by the final key; or first by the foreign key, the day or the value; or reads each date bucket as a range. */
  readonly grouping: 'at once' | 'in two steps' | 'by ranges';
  /** Forbids the indexes, which cost more than they save when most rows are read. */
  readonly scans?: boolean;
}

const ways: Readonly<Record<string, Way>> = {
  'two steps': { related: 'subquery', grouping: 'in two steps' },
  'two steps, keys listed': { related: 'list', grouping: 'in two steps' },
  'two steps, no index': { related: 'subquery', grouping: 'in two steps', scans: true },
  ranges: { related: 'subquery', grouping: 'by ranges' },
  plain: { related: 'join', grouping: 'at once' },
  'plain, related keys first': { related: 'list', grouping: 'at once' },
  'plain, no index': { related: 'join', grouping: 'at once', scans: true },
};

/** Each range is a statement of a union, and may cost a scan if its column has no index. */
const MOST_RANGES = 200;
const indexedDates = ['date', 'placedAt', 'publishedAt'];

/** The ways that someone who tunes SQL would try. The race times the fastest. */
export function plansFor(work: Work): Plan[] {
  const plans = Object.entries(ways).flatMap(([name, way]) => {
    const plan = write(work, way);
    return plan ? [{ name, ...plan }] : [];
  });
  const texts = plans.map(({ sql, lookups }) => sql + lookups.length);
  return plans.filter((_, index) => texts.indexOf(texts[index] as string) === index);
}

/** Where a column's value is: in the table itself, which also has the key of a related row, or in a related table. */
function locate(
  { relations }: Subject,
  id: string,
): { field: string; via?: Relation & { name: string; from: string } } {
  const [name = '', own] = id.split('.').map((step) => step.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`));
  const relation = relations[name];
  if (!relation) return { field: name };
  const from = `${name}_${relation.key}`;
  return !own || own === relation.key ? { field: from } : { field: own, via: { ...relation, name, from } };
}

function write({ subject, writer, request, shards }: Work, way: Way): Omit<Plan, 'name'> | undefined {
  const { server, quote } = writer;
  if (way.scans && server === 'PostgreSQL') return undefined;
  const [joins, lookups] = [new Set<string>(), [] as string[]];
  const joined = (id: string): string => {
    const { field, via } = locate(subject, id);
    if (via) joins.add(`left join ${via.table} ${via.name} on ${via.name}.${via.key} = e.${via.from}`);
    return `${via?.name ?? 'e'}.${field}`;
  };
  const condition = ({ id, sql, passesNull }: Test): string => {
    const { field, via } = locate(subject, id);
    if (!via || way.related === 'join') return sql(joined(id));
    const keys = `select ${via.key} from ${via.table} where ${sql(field)}`;
    if (way.related === 'list' && via.isSmall) lookups.push(keys);
    return `e.${via.from} in (${keys})${passesNull && via.isNullable ? ` or e.${via.from} is null` : ''}`;
  };
  const conditions = testsOf(subject, writer, request).map((tests) => `(${tests.map(condition).join(' or ')})`);

  const { id, bucket } = request.by;
  const { field, via } = locate(subject, id);
  const days = subject.groupables.find((one) => one.id === id)?.days;
  const summed = subject.summary && `e.${locate(subject, subject.summary.id).field}`;
  const hint = way.scans ? (server === 'SQLite' ? ' not indexed' : ' use index ()') : '';
  const select = (key: string, table: string, more: string[] = []): string => {
    const where = [...conditions, ...more].join(' and ');
    const figures = `count(*) as n, ${summed ? `sum(${summed})` : '0'} as s`;
    return `select ${key} as k, ${figures} from ${table} e${hint} ${[...joins].join(' ')}${where && ` where ${where}`}`;
  };
  const grouped = (key: string): string =>
    (shards ?? [subject.table]).map((table) => `${select(key, table)} group by 1`).join(' union all ');
  const step = (column: string): string => (days ? daySql(writer, column, days, request.timeZone) : column);
  const final = (value: string): string => {
    if (bucket === undefined) return value;
    return typeof bucket === 'number' ? lowerBoundSql(writer, value, bucket) : firstDaySql(writer, value, bucket);
  };
  const combined = (key: string, parts: string, join = ''): string =>
    `select ${key} as k, sum(n) as n, sum(s) as s from (${parts}) p${join} group by 1`;

  let groups: string;
  if (way.grouping === 'at once') {
    const parts = grouped(final(step(joined(id))));
    groups = shards ? combined('k', parts) : parts;
  } else if (way.grouping === 'in two steps') {
    const parts = grouped(step(`e.${via?.from ?? field}`));
    if (via) groups = combined(`r.${field}`, parts, ` left join ${via.table} r on r.${via.key} = p.k`);
    else groups = shards || bucket !== undefined ? combined(final('k'), parts) : parts;
  } else {
    if (!days || !bucket || shards || !indexedDates.includes(id) || conditions.length > (request.tenant ? 1 : 0))
      return undefined;
    const firsts = bucketsOver(days, bucket);
    if (firsts.length > MOST_RANGES) return undefined;
    const start = (day: string): string => quote(startOfDay(day, request.timeZone));
    const range = (first: string): string[] => [
      `e.${field} >= ${start(first)}`,
      `e.${field} < ${start(nextBucket(first, bucket))}`,
    ];
    groups = `select * from (${firsts.map((first) => select(quote(first), subject.table, range(first))).join(' union all ')}) p where n > 0`;
  }
  return { lookups, sql: pageOf(groups, subject, writer, request, days !== undefined) };
}

function pageOf(
  groups: string,
  { summary }: Subject,
  { server }: Writer,
  { sort }: GroupRequest,
  isDate: boolean,
): string {
  const figure = summary?.name === 'avg' ? `s * ${server === 'MariaDB' ? '1e0' : '1.0'} / n` : 'round(s, 2)';
  const direction = sort.desc ? ' desc' : '';
  // MariaDB sorts an ENUM by position, which is its order by text here.
  const order =
    sort.id === 'key' ? `k is null, k${direction}` : `${sort.id === 'count' ? 'n' : figure}${direction}, k is null, k`;
  const key = isDate ? `cast(k as char(10))` : 'k';
  return `select ${key} as shown, n, ${figure} as figure, count(*) over () as total from (${groups}) g order by ${order} limit ${PAGE_SIZE}`;
}
