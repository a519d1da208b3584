import type { FilterBarMessages } from '../words/filter-bar.ts';
import type { FilterPickerMessages } from '../words/filter-pickers.ts';

export const frenchFilterPickerMessages: FilterBarMessages & FilterPickerMessages = {
  addFilter: 'Ajouter un filtre',
  sortAndFilter: 'Trier et filtrer',
  sortOnly: 'Trier',
  searchIn: { replaces: 'Rechercher…', text: (columns) => `Rechercher dans ${columns}…` },
  findFilter: 'Trouver un filtre',
  noFilters: 'Aucun filtre trouvé.',
  addValueHint: 'Saisir ou coller, puis Entrée',
  removeValue: (text) => `Retirer ${text}`,
  keepAsOneText: 'Garder en un seul texte',
  splitIntoValues: (count) => `Séparer en ${count} valeurs`,
  previousMonth: 'Mois précédent',
  nextMonth: 'Mois suivant',
  previousYear: 'Année précédente',
  nextYear: 'Année suivante',
  sheetSortBy: 'Trier par',
  sheetThenBy: 'Puis par',
  sheetDefaultOrder: 'Ordre par défaut',
  sheetDirection: 'Sens',
  sheetAscending: 'Croissant',
  sheetDescending: 'Décroissant',
  sheetDone: 'Terminé',
  draftKept: 'Vos modifications précédentes sont conservées, mais pas encore appliquées.',
};
