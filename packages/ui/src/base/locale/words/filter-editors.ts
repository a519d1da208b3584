/** The strings of the filter controls and the builder, which are loaded with them. */
export interface FilterEditorMessages {
  clearFilter: string;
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

export const englishFilterEditorMessages: FilterEditorMessages = {
  clearFilter: 'Clear filter',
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
