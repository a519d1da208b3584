/** The strings of the list of filters, the tokens, the calendar and the sheet, which are loaded with them. */
export interface FilterPickerMessages {
  findFilter: string;
  noFilters: string;
  addValueHint: string;
  removeValue(text: string): string;
  /** Takes back the splitting of a pasted list. */
  keepAsOneText: string;
  splitIntoValues(count: string): string;
  previousMonth: string;
  nextMonth: string;
  previousYear: string;
  nextYear: string;
  sheetSortBy: string;
  sheetThenBy: string;
  sheetDefaultOrder: string;
  sheetDirection: string;
  sheetAscending: string;
  sheetDescending: string;
  sheetDone: string;
  draftKept: string;
}

export const englishFilterPickerMessages: FilterPickerMessages = {
  findFilter: 'Find a filter',
  noFilters: 'No filters found.',
  addValueHint: 'Type or paste, then Enter',
  removeValue: (text) => `Remove ${text}`,
  keepAsOneText: 'Keep as one text',
  splitIntoValues: (count) => `Split into ${count} values`,
  previousMonth: 'Previous month',
  nextMonth: 'Next month',
  previousYear: 'Previous year',
  nextYear: 'Next year',
  sheetSortBy: 'Sort by',
  sheetThenBy: 'Then by',
  sheetDefaultOrder: 'Default order',
  sheetDirection: 'Direction',
  sheetAscending: 'Ascending',
  sheetDescending: 'Descending',
  sheetDone: 'Done',
  draftKept: 'Your earlier changes are here, and are not applied yet.',
};
