export interface HeaderMenuMessages {
  sortAscending: string;
  sortDescending: string;
  clearSort: string;
  moveLeft: string;
  moveRight: string;
  pinToStart: string;
  pinToEnd: string;
  unpinColumn: string;
  hideColumn: string;
}

export const englishHeaderMenuMessages: HeaderMenuMessages = {
  sortAscending: 'Sort ascending',
  sortDescending: 'Sort descending',
  clearSort: 'Clear sort',
  moveLeft: 'Move left',
  moveRight: 'Move right',
  pinToStart: 'Pin to the start',
  pinToEnd: 'Pin to the end',
  unpinColumn: 'Unpin',
  hideColumn: 'Hide column',
};
