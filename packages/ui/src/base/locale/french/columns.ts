import type { ColumnMessages } from '../words/columns.ts';

export const frenchColumnMessages: ColumnMessages = {
  columns: 'Colonnes',
  resetColumns: 'Réinitialiser les colonnes',
  moveColumnUp: (label) => `Monter ${label}`,
  moveColumnDown: (label) => `Descendre ${label}`,
  columnMoved: (label, position, count) => `${label} est maintenant la colonne ${position} sur ${count}.`,
  pinColumnStart: (label) => `Épingler ${label} au début`,
  pinColumnEnd: (label) => `Épingler ${label} à la fin`,
  lastColumn: 'Au moins une colonne reste affichée.',
  resizeColumn: (label) => `Redimensionner ${label}`,
  resizeHint:
    'Faites glisser ou utilisez les flèches pour redimensionner\u202f; double-clic ou Entrée pour réinitialiser',
  columnWidth: (pixels) => `${pixels} pixels`,
  summaryName: (summary) => ({ sum: 'Total', avg: 'Moyenne', min: 'Min.', max: 'Max.', count: 'Nombre' })[summary],
  details: 'Détails',
  showDetails: 'Afficher les détails',
  loadMore: 'Afficher plus',
  allLoaded: 'Toutes les lignes sont affichées',
};
