import type {
  Bucket,
  ColumnDescription,
  GroupBy,
  Grouping,
  TableDescription,
  TableState,
} from '@rowcall/tables/protocol';

type GroupState = Pick<TableState, 'groupBy' | 'groupSort' | 'openGroups' | 'page'>;

/** What the menus use of a table. */
export interface GroupMenuTable {
  description: TableDescription;
  state: GroupState;
  update(change: GroupState): void;
}

/** A bucket, or `undefined` for each value. */
export type BucketChoice = Bucket | undefined;

const DEFAULT_LEVELS = 4;
const finestFirst: readonly Bucket[] = ['day', 'week', 'month', 'quarter', 'year'];

export function levelLimit({ settings }: TableDescription): number {
  return settings.limits?.groupLevels ?? DEFAULT_LEVELS;
}

/** The usual one first. Each value of a date is its day, so that is offered only once. */
export function offeredBuckets({ type, buckets }: Grouping): BucketChoice[] {
  const hasEachValue = type === 'date' ? !buckets.includes('day') : type !== 'dateTime';
  return hasEachValue ? [...buckets, undefined] : [...buckets];
}

export function bucketsInUse(levels: readonly GroupBy[], id: string): BucketChoice[] {
  return levels.filter((level) => level.id === id).map(({ bucket }) => bucket);
}

export function levelOf(id: string, bucket: BucketChoice): GroupBy {
  return bucket === undefined ? { id } : { id, bucket };
}

/** The level that adding a column gives, if any is left. Only a finer bucket can split the groups of the same column above. */
export function nextLevel({ id, grouping }: ColumnDescription, levels: readonly GroupBy[]): GroupBy | undefined {
  const used = bucketsInUse(levels, id);
  const free = grouping ? offeredBuckets(grouping).filter((bucket) => !used.includes(bucket)) : [];
  const finer = free.filter((bucket) => used.every((other) => coarseness(bucket) < coarseness(other)));
  const choices = [...finer, ...free];
  return choices.length > 0 ? levelOf(id, choices[0]) : undefined;
}

export function coarseness(bucket: BucketChoice): number {
  if (bucket === undefined) return -1;
  return typeof bucket === 'number' ? bucket : finestFirst.indexOf(bucket);
}

/** The page and the open groups are kept for the outer levels that stay as they are. */
export function setLevels({ state, update }: GroupMenuTable, levels: readonly GroupBy[]): void {
  const changed = levels.findIndex(({ id, bucket }, index) => {
    const before = state.groupBy?.[index];
    return id !== before?.id || bucket !== before.bucket;
  });
  const kept = changed < 0 ? levels.length : changed;
  const open = state.openGroups?.filter((keys) => keys.length <= kept);
  update({
    groupBy: levels.length > 0 ? levels : undefined,
    groupSort: levels.length > 0 ? state.groupSort : undefined,
    openGroups: open?.length ? open : undefined,
    page: kept > 0 ? state.page : undefined,
  });
}
