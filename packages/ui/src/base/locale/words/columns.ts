import type { Summary } from '@rowcall/tables/protocol';

/** The strings of the grid: its columns, summaries, details and growing list. */
export interface ColumnMessages {
  columns: string;
  resetColumns: string;
  moveColumnUp(label: string): string;
  moveColumnDown(label: string): string;
  columnMoved(label: string, position: string, count: string): string;
  pinColumnStart(label: string): string;
  pinColumnEnd(label: string): string;
  lastColumn: string;
  resizeColumn(label: string): string;
  resizeHint: string;
  columnWidth(pixels: string): string;
  summaryName(summary: Summary): string;
  details: string;
  showDetails: string;
  loadMore: string;
  allLoaded: string;
}

export const englishColumnMessages: ColumnMessages = {
  columns: 'Columns',
  resetColumns: 'Reset columns',
  moveColumnUp: (label) => `Move ${label} up`,
  moveColumnDown: (label) => `Move ${label} down`,
  columnMoved: (label, position, count) => `${label} is now column ${position} of ${count}.`,
  pinColumnStart: (label) => `Pin ${label} to the start`,
  pinColumnEnd: (label) => `Pin ${label} to the end`,
  lastColumn: 'At least one column stays on show.',
  resizeColumn: (label) => `Resize ${label}`,
  resizeHint: 'Drag or use the arrow keys to resize; double-click or press Enter to reset',
  columnWidth: (pixels) => `${pixels} pixels`,
  summaryName: (summary) => ({ sum: 'Total', avg: 'Average', min: 'Min', max: 'Max', count: 'Count' })[summary],
  details: 'Details',
  showDetails: 'Show details',
  loadMore: 'Load more',
  allLoaded: 'All rows are loaded',
};
