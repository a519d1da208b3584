import type { GridMessages } from '../words/grid.ts';
import type { HeaderMenuMessages } from '../words/header-menu.ts';

export const frenchGridMessages: GridMessages & HeaderMenuMessages = {
  columnOptions: (label) => `Options de ${label}`,
  clearFilters: 'Effacer les filtres',
  clearSearchAndFilters: 'Effacer la recherche et les filtres',
  earlierRows: 'Les lignes affichées sont les précédentes.',
  sortAscending: 'Trier par ordre croissant',
  sortDescending: 'Trier par ordre décroissant',
  clearSort: 'Annuler le tri',
  moveLeft: 'Déplacer à gauche',
  moveRight: 'Déplacer à droite',
  pinToStart: 'Épingler au début',
  pinToEnd: 'Épingler à la fin',
  unpinColumn: 'Désépingler',
  hideColumn: 'Masquer la colonne',
};
