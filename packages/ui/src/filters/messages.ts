import type { DatePreset, Operator } from '@rowcall/tables/protocol';

/** The wordings of operators. Dates and lists have some of their own. */
export type OperatorName =
  Operator | 'notNull' | 'on' | 'notOn' | 'after' | 'onOrAfter' | 'before' | 'onOrBefore' | 'hasAny' | 'hasNone';

export interface FilterMessages {
  filters: string;
  filterBy(label: string): string;
  filterActive: string;
  clearFilter: string;
  activeFilters: string;
  removeFilter(label: string): string;
  clearAllFilters: string;
  /** Each follows a filter's label: "Delay is at least 60". */
  filterOperators: Readonly<Record<OperatorName, string>>;
  datePresets: Readonly<Record<DatePreset, string>>;
  filterAnd: string;
  filterOr: string;
  filterNot: string;
  /** Stand for a group that every row passes, and for a group or a list that none does. */
  filterAnything: string;
  filterNothing: string;
  quotedValue(text: string): string;
  moreValues(count: string): string;
  filterOperator: string;
  filterValue: string;
  filterValues: string;
  filterValuesHint: string;
  filterFrom: string;
  filterTo: string;
  filterPeriods: string;
  searchOptions: string;
  chooseValues: string;
  backToFilters: string;
  noOptions: string;
  optionsError: string;
  addCondition: string;
  removeCondition: string;
  advancedFilter: string;
  advancedFilterHint: string;
  filterField: string;
  filterGroup: string;
  filterMatch: string;
  filterMatches: Readonly<Record<'all' | 'any' | 'notAll' | 'none', string>>;
  addGroup: string;
  removeGroup: string;
  applyFilter: string;
  notANumber(text: string, example: string): string;
  ambiguousNumber(text: string, example: string): string;
  notADate(text: string, example: string): string;
  ambiguousDate(text: string, example: string): string;
  /** For a time that the clocks skip or repeat. */
  ambiguousTime(text: string): string;
  reversedRange: string;
  incompleteRange: string;
}

export const englishFilterMessages: FilterMessages = {
  filters: 'Filters',
  filterBy: (label) => `Filter ${label}`,
  filterActive: 'Filter active',
  clearFilter: 'Clear filter',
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
  filterOperator: 'Operator',
  filterValue: 'Value',
  filterValues: 'Values',
  filterValuesHint: 'One value per line',
  filterFrom: 'From',
  filterTo: 'To',
  filterPeriods: 'Periods',
  searchOptions: 'Search options',
  chooseValues: 'Choose…',
  backToFilters: 'Back to all filters',
  noOptions: 'No options found.',
  optionsError: 'The options could not be loaded.',
  addCondition: 'Add condition',
  removeCondition: 'Remove condition',
  advancedFilter: 'Advanced filter',
  advancedFilterHint: 'These conditions apply together with the other filters.',
  filterField: 'Field',
  filterGroup: 'Group of conditions',
  filterMatch: 'Match',
  filterMatches: {
    all: 'All of these (AND)',
    any: 'Any of these (OR)',
    notAll: 'Not all of these (NOT AND)',
    none: 'None of these (NOT OR)',
  },
  addGroup: 'Add group',
  removeGroup: 'Remove group',
  applyFilter: 'Apply',
  notANumber: (text, example) => `“${text}” is not a number. Write it like ${example}.`,
  ambiguousNumber: (text, example) => `“${text}” can be read in two ways. Write it like ${example}.`,
  notADate: (text, example) => `“${text}” is not a date. Write it like ${example}.`,
  ambiguousDate: (text, example) =>
    `In “${text}”, the day and the month could be either way round. Write it like ${example}.`,
  ambiguousTime: (text) => `The clocks change at “${text}”. Add an offset, such as +01:00.`,
  reversedRange: 'The range ends before it starts.',
  incompleteRange: 'Fill in both ends of the range.',
};
