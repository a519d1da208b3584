/** Counts arrive formatted for the locale. */
export interface RangeMessages {
  /** The handle of a cell that was tapped. */
  selectCells: string;
  cellsSelected(count: string): string;
  /** What a screen reader hears when the range changes. */
  rangeSelected(rows: string, columns: string): string;
  deselectCells: string;
  copyCells: string;
  pasteCells: string;
  clearCells: string;
  cellsCopied(count: string): string;
  cellsNotCopied: string;
  clipboardUnreadable: string;
  nothingToPaste: string;
  /** Follows the reason. */
  nothingChanged: string;
  tooManyCells(count: string, limit: string): string;
  /** `columns` lists the labels of their columns. */
  cellsLocked(count: string, columns: string): string;
  rowsPastEnd(count: string): string;
  rowsPastGroup(count: string): string;
  columnsPastEnd(count: string): string;
  /** The title of the question that lists what would be left out. */
  changeTheRest: string;
  changeCells(count: string): string;
}

const counted = (count: string, noun: string): string => `${count} ${noun}${count === '1' ? '' : 's'}`;

export const englishRangeMessages: RangeMessages = {
  selectCells: 'Select cells',
  cellsSelected: (count) => counted(count, 'cell'),
  rangeSelected: (rows, columns) => `Selected ${counted(rows, 'row')} by ${counted(columns, 'column')}`,
  deselectCells: 'Deselect cells',
  copyCells: 'Copy',
  pasteCells: 'Paste',
  clearCells: 'Clear',
  cellsCopied: (count) => `Copied ${counted(count, 'cell')}`,
  cellsNotCopied: 'The browser did not allow copying.',
  clipboardUnreadable: 'The browser did not allow reading the clipboard.',
  nothingToPaste: 'The clipboard has no text to paste.',
  nothingChanged: 'Nothing was changed.',
  tooManyCells: (count, limit) => `These are ${count} cells, and at most ${limit} can be changed at once.`,
  cellsLocked: (count, columns) => `${counted(count, 'cell')} cannot be edited (${columns}).`,
  rowsPastEnd: (count) => `${counted(count, 'row')} would fall after the last row on show.`,
  rowsPastGroup: (count) => `${counted(count, 'row')} would fall after the group’s last row on show.`,
  columnsPastEnd: (count) => `${counted(count, 'column')} would fall after the last column.`,
  changeTheRest: 'Change only the other cells?',
  changeCells: (count) => `Change ${counted(count, 'cell')}`,
};
