import { type ExportMessages, englishExportMessages } from '../words/export.ts';

export const frenchExportMessages: ExportMessages = {
  exportAll: 'Tous les résultats',
  exportPage: 'Page affichée',
  exportSelected: 'Lignes sélectionnées',
  exportFormat: englishExportMessages.exportFormat,
  exportStarting: 'Lancement de l’export…',
  exportStarted: 'L’export a commencé. Votre navigateur en affiche la progression.',
  exportBusy: 'Trop d’exports sont en cours. Réessayez dans un instant.',
  exportFailed: 'L’export n’a pas pu commencer.',
};
