import type { GroupBy, GroupKey, Sort } from '@rowcall/tables/protocol';
import { seededRandom } from '../../../apps/api/src/seed/random.ts';
import { describeRequest, drawRequests, type Request } from '../wide/requests.ts';
import type { Subject } from './subjects.ts';

const zones = ['UTC', 'America/New_York', 'Europe/Berlin', 'Asia/Kolkata'];
const dateBuckets = ['day', 'week', 'month', 'month', 'quarter', 'year'] as const;

export interface GroupRequest extends Pick<Request, 'tenant' | 'search' | 'filters'> {
  readonly by: GroupBy;
  /** The levels above. Their keys depend on the data, so `withKeys` turns them into `within`. */
  readonly above: readonly GroupBy[];
  readonly within: readonly GroupKey[];
  readonly sort: Sort;
  readonly timeZone: string;
  /** From 0 to 1: which group of a page is opened. */
  readonly pick: number;
}

/** What Rowcall and the peer must agree on. */
export interface GroupAnswer {
  total: number;
  groups: { key: string | null; count: number; summary: number }[];
}

/** The wide benchmark's searches and filters, except that every third request has none, as a table does at first. */
export function drawGroupRequests(subject: Subject, rows: number, count: number, seed: number): GroupRequest[] {
  const random = seededRandom(seed + 1000);
  const drawLevel = (others: readonly GroupBy[]): GroupBy => {
    const { id, widths, days } = random.pick(
      subject.groupables.filter((one) => !others.some(({ id }) => id === one.id)),
    );
    const bucket = days ? random.pick(dateBuckets) : widths?.[random.between(0, widths.length - 1)];
    return bucket === undefined ? { id } : { id, bucket };
  };
  const sorts = ['key', 'count', ...(subject.summary ? [`${subject.summary.id}.${subject.summary.name}`] : [])];
  return drawRequests(subject, rows, count, seed).map(({ tenant, search, filters }, index) => {
    const above: GroupBy[] = [];
    for (let depth = random.pick([0, 0, 0, 1, 1, 2]); depth > 0; depth--) above.push(drawLevel(above));
    return {
      tenant,
      ...(index % 3 === 0 ? { search: undefined, filters: {} } : { search, filters }),
      by: drawLevel(above),
      above,
      within: [],
      sort: { id: random.pick(sorts), desc: random.chance(0.5) },
      timeZone: random.pick(zones),
      pick: random.between(0, 999) / 1000,
    };
  });
}

export function describeGroupRequest(request: GroupRequest): string {
  const { by, within, sort, timeZone } = request;
  const level = ({ id, bucket }: GroupBy): string => (bucket === undefined ? id : `${id}:${bucket}`);
  const rest = describeRequest({
    ...request,
    kind: 'rows',
    page: 1,
    sort: [{ id: sort.id, desc: sort.desc === true }],
  });
  const groups = within.map((group) => `in ${level(group)} ${group.key}`);
  return [level(by), ...groups, timeZone, rest.replace(/^rows; /, '')].join('; ');
}
