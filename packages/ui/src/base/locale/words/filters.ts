import type { DatePreset, Operator } from '@rowcall/tables/protocol';

/** The wordings of operators. Dates and lists have some of their own. */
export type OperatorName =
  Operator | 'notNull' | 'on' | 'notOn' | 'after' | 'onOrAfter' | 'before' | 'onOrBefore' | 'hasAny' | 'hasNone';

export interface FilterMessages {
  filters: string;
  filterBy(label: string): string;
  filterActive: string;
  activeFilters: string;
  removeFilter(label: string): string;
  clearAllFilters: string;
  /** Each follows a filter's label: "Delay is at least 60". */
  filterOperators: Readonly<Record<OperatorName, string>>;
  /** For a time of day: "Opens is before 9:00 AM". */
  timeOperators?: Readonly<Record<'gt' | 'gte' | 'lt' | 'lte', string>>;
  datePresets: Readonly<Record<DatePreset, string>>;
  filterAnd: string;
  filterOr: string;
  filterNot: string;
  /** Stand for a group that every row passes, and for a group or a list that none does. */
  filterAnything: string;
  filterNothing: string;
  quotedValue(text: string): string;
  moreValues(count: string): string;
  advancedFilter: string;
}

export const englishFilterMessages: FilterMessages = {
  filters: 'Filters',
  filterBy: (label) => `Filter ${label}`,
  filterActive: 'Filter active',
  activeFilters: 'Active filters',
  removeFilter: (label) => `Remove filter ${label}`,
  clearAllFilters: 'Clear all',
  filterOperators: {
    contains: 'contains',
    notContains: 'does not contain',
    startsWith: 'starts with',
    endsWith: 'ends with',
    eq: 'is',
    ne: 'is not',
    in: 'is any of',
    notIn: 'is none of',
    gt: 'is more than',
    gte: 'is at least',
    lt: 'is less than',
    lte: 'is at most',
    between: 'is between',
    within: 'is within',
    on: 'is on',
    notOn: 'is not on',
    after: 'is after',
    onOrAfter: 'is on or after',
    before: 'is before',
    onOrBefore: 'is on or before',
    hasAny: 'has any of',
    all: 'has all of',
    hasNone: 'has none of',
    isNull: 'is empty',
    notNull: 'is not empty',
  },
  timeOperators: { gt: 'is after', gte: 'is at or after', lt: 'is before', lte: 'is at or before' },
  datePresets: {
    today: 'Today',
    yesterday: 'Yesterday',
    last7Days: 'Last 7 days',
    last30Days: 'Last 30 days',
    last90Days: 'Last 90 days',
    thisWeek: 'This week',
    lastWeek: 'Last week',
    thisMonth: 'This month',
    lastMonth: 'Last month',
    thisQuarter: 'This quarter',
    lastQuarter: 'Last quarter',
    thisYear: 'This year',
    lastYear: 'Last year',
  },
  filterAnd: 'and',
  filterOr: 'or',
  filterNot: 'not',
  filterAnything: 'anything',
  filterNothing: 'nothing',
  quotedValue: (text) => `“${text}”`,
  moreValues: (count) => `+${count} more`,
  advancedFilter: 'Advanced filter',
};
