import type { ViewMenuMessages } from '../words/view-menu.ts';
import type { ViewMessages } from '../words/views.ts';

export const frenchViewMessages: ViewMessages & ViewMenuMessages = {
  views: 'Vues',
  noView: 'Aucune vue',
  viewIsDefault: 'par défaut',
  viewIsEdited: 'modifiée',
  saveView: 'Enregistrer la vue',
  saveViewHint: 'Une vue conserve la recherche, les filtres, le tri, la taille de page et les colonnes.',
  updateView: 'Mettre à jour la vue',
  renameView: 'Renommer la vue',
  makeViewDefault: 'Définir par défaut',
  removeViewDefault: 'Ne plus ouvrir par défaut',
  deleteView: 'Supprimer la vue',
  deleteViewQuestion: (name) => `La vue «\u00a0${name}\u00a0» sera supprimée. Cette action est irréversible.`,
  viewName: 'Nom',
  viewNameMissing: 'Donnez un nom à la vue.',
  viewNameTaken: 'Une autre vue porte ce nom.',
  viewOpensByDefault: 'Ouvrir par défaut',
  viewSaveButton: 'Enregistrer',
  viewDeleteButton: 'Supprimer',
  viewSaved: (name) => `La vue «\u00a0${name}\u00a0» est enregistrée.`,
  viewDeleted: (name) => `La vue «\u00a0${name}\u00a0» est supprimée.`,
  viewChangeFailed: 'La vue n’a pas pu être modifiée.',
  viewsLoadFailed: 'Vos vues et vos préférences n’ont pas pu être chargées.',
  preferencesSaveFailed: 'Vos préférences n’ont pas pu être enregistrées.',
};
