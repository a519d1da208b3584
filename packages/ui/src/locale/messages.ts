/** Every string that the table shows or announces. Numbers arrive formatted for the locale. */
export interface Messages {
  table: string;
  search: string;
  searchPlaceholder: string;
  clearSearch: string;
  sortHint: string;
  loading: string;
  empty: string;
  nullValue: string;
  yes: string;
  no: string;
  error: string;
  totalsError: string;
  retry: string;
  copied: string;
  copyFailed: string;
  ignored: string;
  dismiss: string;
  pageSize: string;
  pagination: string;
  firstPage: string;
  previousPage: string;
  nextPage: string;
  lastPage: string;
  page(page: string): string;
  /** The name of the button that copies `text`. */
  copy(text: string): string;
  /** A count that is known only to be this or more. */
  atLeast(count: string): string;
  /** The rows on show; `count` is `null` for a table that does not count. */
  range(from: string, to: string, count: string | null): string;
  /** The summary when there are no positions to give. */
  rowCount(count: string): string;
}

export const english: Messages = {
  table: 'Results',
  search: 'Search',
  searchPlaceholder: 'Search…',
  clearSearch: 'Clear search',
  sortHint: 'Click to sort, shift-click to add to the sort',
  loading: 'Loading…',
  empty: 'No results found.',
  nullValue: '-',
  yes: 'Yes',
  no: 'No',
  error: 'The rows could not be loaded.',
  totalsError: 'The rows could not be counted.',
  retry: 'Try again',
  copied: 'Copied',
  copyFailed: 'Could not copy',
  ignored: 'Part of this link could not be used and was left out.',
  dismiss: 'Dismiss',
  pageSize: 'Rows per page',
  pagination: 'Pagination',
  firstPage: 'First page',
  previousPage: 'Previous page',
  nextPage: 'Next page',
  lastPage: 'Last page',
  page: (page) => `Page ${page}`,
  copy: (text) => `Copy ${text}`,
  atLeast: (count) => `${count}+`,
  range: (from, to, count) => (count === null ? `${from}–${to}` : `${from}–${to} of ${count}`),
  rowCount: (count) => (count === '1' ? '1 row' : `${count} rows`),
};
