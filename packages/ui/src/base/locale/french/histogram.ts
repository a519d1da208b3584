import type { HistogramMessages } from '../words/histogram.ts';

export const frenchHistogramMessages: HistogramMessages = {
  histogramOf: (label) => `Répartition de ${label}`,
  histogramStart: 'Début de la plage',
  histogramEnd: 'Fin de la plage',
  histogramHint: 'Glissez sur les barres pour choisir une plage',
  histogramRange: (from, to) => `${from} à ${to}`,
  histogramReading: (range, rows) => `${range}\u00a0: ${rows}`,
  histogramEmpty: 'Aucune valeur avec les autres filtres.',
  histogramError: 'Le graphique n’a pas pu être chargé.',
};
