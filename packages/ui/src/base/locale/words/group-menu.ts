import { englishGroupByMessages, type GroupByMessages } from './group-by.ts';

/** The strings of the "Group by" panel and of grouping in a header's menu, which are loaded with them. */
export interface GroupMenuMessages extends GroupByMessages {
  groupByColumn: string;
  ungroupColumn: string;
  thenGroupBy: string;
  groupLevelsFull(limit: string): string;
  /** The name of a level's choice of bucket. */
  bucketOf(label: string): string;
  bucketEachValue: string;
  bucketOtherWidth: string;
  bucketWidthOf(label: string): string;
  widthNotPositive: string;
  widthTooFine(step: string): string;
  widthTooLong: string;
  widthTaken: string;
  moveLevelUp(level: string): string;
  moveLevelDown(level: string): string;
  removeLevel(level: string): string;
  /** Announces the levels after a change. */
  groupedBy(levels: readonly string[]): string;
  notGrouped: string;
  sortGroupsBy: string;
  sortGroupsByKey: string;
  sortGroupsByCount: string;
  sortGroupsBySummary(label: string, summary: string): string;
  groupsDirection: string;
  groupsAscending: string;
  groupsDescending: string;
  collapseAllGroups: string;
  clearGrouping: string;
}

export const englishGroupMenuMessages: GroupMenuMessages = {
  ...englishGroupByMessages,
  groupByColumn: 'Group by this',
  ungroupColumn: 'Ungroup',
  thenGroupBy: 'Then by',
  groupLevelsFull: (limit) => `No more levels can be added: the limit is ${limit}.`,
  bucketOf: (label) => `Groups of ${label}`,
  bucketEachValue: 'Each value',
  bucketOtherWidth: 'Other step…',
  bucketWidthOf: (label) => `Step of ${label}`,
  widthNotPositive: 'Enter a step above 0.',
  widthTooFine: (step) => `This column needs a step that is a multiple of ${step}.`,
  widthTooLong: 'This step has too many digits.',
  widthTaken: 'Another level already has this step.',
  moveLevelUp: (level) => `Move ${level} up`,
  moveLevelDown: (level) => `Move ${level} down`,
  removeLevel: (level) => `Remove ${level}`,
  groupedBy: (levels) => `Grouped by ${levels.join(', then by ')}.`,
  notGrouped: 'The rows are not grouped.',
  sortGroupsBy: 'Sort groups by',
  sortGroupsByKey: 'Their value',
  sortGroupsByCount: 'Number of rows',
  sortGroupsBySummary: (label, summary) => `${label}: ${summary}`,
  groupsDirection: 'Order of the groups',
  groupsAscending: 'Ascending',
  groupsDescending: 'Descending',
  collapseAllGroups: 'Collapse all',
  clearGrouping: 'Clear grouping',
};
