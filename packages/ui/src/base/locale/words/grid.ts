export interface GridMessages {
  /** The name of a header's menu. */
  columnOptions(label: string): string;
  clearFilters: string;
  clearSearchAndFilters: string;
  /** Follows the reason why other rows could not be loaded. */
  earlierRows: string;
}

export const englishGridMessages: GridMessages = {
  columnOptions: (label) => `Options of ${label}`,
  clearFilters: 'Clear filters',
  clearSearchAndFilters: 'Clear search and filters',
  earlierRows: 'These are the rows from before.',
};
