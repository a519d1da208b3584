import type { ActionMessages } from './words/actions.ts';
import type { ChangeMessages } from './words/changes.ts';
import { type ColumnMessages, englishColumnMessages } from './words/columns.ts';
import type { EditingMessages } from './words/editing.ts';
import type { ExportMessages } from './words/export.ts';
import type { FailureMessages } from './words/failures.ts';
import type { FilterBarMessages } from './words/filter-bar.ts';
import type { FilterEditorMessages } from './words/filter-editors.ts';
import type { FilterPickerMessages } from './words/filter-pickers.ts';
import { englishFilterMessages, type FilterMessages } from './words/filters.ts';
import type { GridMessages } from './words/grid.ts';
import type { GroupExportMessages } from './words/group-export.ts';
import type { GroupFooterMessages } from './words/group-footer.ts';
import type { GroupMenuMessages } from './words/group-menu.ts';
import type { GroupMessages } from './words/groups.ts';
import type { HeaderMenuMessages } from './words/header-menu.ts';
import type { HistogramMessages } from './words/histogram.ts';
import type { RangeMessages } from './words/ranges.ts';
import type { ReadingMessages } from './words/readings.ts';
import type { RefusalMessages } from './words/refusals.ts';
import type { ServerTexts } from './words/server-texts.ts';
import type { ViewMenuMessages } from './words/view-menu.ts';
import { englishViewMessages, type ViewMessages } from './words/views.ts';

/**
 * Every string that the table shows or announces. Numbers arrive formatted for the locale. An optional one that a
 * translation lacks is shown in English.
 */
export interface Messages
  extends BaseMessages,
    ActionMessages,
    Partial<ChangeMessages>,
    Partial<EditingMessages>,
    ExportMessages,
    Partial<GroupExportMessages>,
    Partial<GroupMenuMessages>,
    Partial<HistogramMessages>,
    Partial<RangeMessages>,
    Partial<GridMessages>,
    Partial<HeaderMenuMessages>,
    FilterEditorMessages,
    Partial<FilterBarMessages>,
    Partial<FilterPickerMessages>,
    Partial<ReadingMessages>,
    ViewMenuMessages,
    Partial<GroupMessages>,
    Partial<GroupFooterMessages>,
    Partial<RefusalMessages>,
    Partial<FailureMessages> {}

/** The strings whose English is in a table's first load. */
export interface BaseMessages extends FilterMessages, ColumnMessages, ViewMessages {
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
  export: string;
  actions: string;
  selectPage: string;
  selectRow(text: string | null): string;
  selected(count: string): string;
  selectMatching(count: string): string;
  clearSelection: string;
  needsSelection: string;
  needsTickedRows: string;
  unsafeLink: string;
  cancel: string;
  close: string;
  required: string;
  invalidValue: string;
  overlayError: string;
  /** Wordings for the messages of Rowcall's server and of a schema library. `french.serverTexts` lists them. */
  serverTexts?: ServerTexts;
}

export const english: BaseMessages = {
  ...englishFilterMessages,
  ...englishColumnMessages,
  ...englishViewMessages,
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
  rowCount: rows,
  export: 'Export',
  actions: 'Actions',
  selectPage: 'Select page',
  selectRow: (text) => (text === null ? 'Select row' : `Select row ${text}`),
  selected: (count) => `${count} selected`,
  selectMatching: (count) => `Select all ${count} matching`,
  clearSelection: 'Clear selection',
  needsSelection: 'Tick at least one row first.',
  needsTickedRows: 'This works only on rows that were ticked one by one.',
  unsafeLink: 'Its address cannot be opened.',
  cancel: 'Cancel',
  close: 'Close',
  required: 'Fill in this field.',
  invalidValue: 'This value is incomplete or not valid.',
  overlayError: 'This could not be opened. Check your connection and reload the page.',
};

function rows(count: string): string {
  return count === '1' ? '1 row' : `${count} rows`;
}
