import { type ExportMessages, englishExportMessages } from '../words/export.ts';
import type { GroupExportMessages } from '../words/group-export.ts';

export const frenchExportMessages: ExportMessages & GroupExportMessages = {
  exportAll: 'Tous les résultats',
  exportPage: 'Page affichée',
  exportSelected: 'Lignes sélectionnées',
  exportGroups: 'Groupes et leurs totaux',
  exportLevelHeading: 'Niveau',
  exportCountHeading: 'Nombre',
  exportFormat: englishExportMessages.exportFormat,
  exportStarting: 'Lancement de l’export…',
  exportStarted: 'L’export a commencé. Votre navigateur en affiche la progression.',
  exportBusy: 'Trop d’exports sont en cours. Réessayez dans un instant.',
  exportFailed: 'L’export n’a pas pu commencer.',
};
