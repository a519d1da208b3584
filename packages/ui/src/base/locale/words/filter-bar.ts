/** The strings of the toolbar's search and filter buttons, which are in a table's first load. */
export interface FilterBarMessages {
  addFilter: string;
  /** The button of a narrow table's sheet, and what it is called in a table without filters. */
  sortAndFilter: string;
  sortOnly: string;
  /** Names the searched columns, for as long as `searchPlaceholder` is the text that it `replaces`. */
  searchIn: { replaces: string; text(columns: string): string };
}

export const englishFilterBarMessages: FilterBarMessages = {
  addFilter: 'Add filter',
  sortAndFilter: 'Sort and filter',
  sortOnly: 'Sort',
  searchIn: { replaces: 'Search…', text: (columns) => `Search ${columns}…` },
};
