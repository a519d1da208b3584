import { frenchChangeMessages } from './french/changes.ts';
import { frenchColumnMessages } from './french/columns.ts';
import { frenchEditingMessages } from './french/editing.ts';
import { frenchExportMessages } from './french/export.ts';
import { frenchFailureMessages } from './french/failures.ts';
import { frenchFilterPickerMessages } from './french/filter-pickers.ts';
import { frenchFilterMessages } from './french/filters.ts';
import { frenchGridMessages } from './french/grid.ts';
import { frenchGroupMenuMessages } from './french/group-menu.ts';
import { frenchGroupMessages } from './french/groups.ts';
import { frenchHistogramMessages } from './french/histogram.ts';
import { frenchRangeMessages } from './french/ranges.ts';
import { frenchServerTexts } from './french/server-texts.ts';
import { frenchViewMessages } from './french/views.ts';
import type { Messages } from './messages.ts';

/** Every string in French, for the `messages` of `TableProvider`. */
export const french: Messages = {
  ...frenchChangeMessages,
  ...frenchEditingMessages,
  ...frenchExportMessages,
  ...frenchGroupMenuMessages,
  ...frenchHistogramMessages,
  ...frenchRangeMessages,
  ...frenchFailureMessages,
  ...frenchFilterMessages,
  ...frenchFilterPickerMessages,
  ...frenchColumnMessages,
  ...frenchGridMessages,
  ...frenchViewMessages,
  ...frenchGroupMessages,
  table: 'Résultats',
  search: 'Rechercher',
  searchPlaceholder: 'Rechercher…',
  clearSearch: 'Effacer la recherche',
  sortHint: 'Cliquez pour trier, Maj+clic pour ajouter au tri',
  loading: 'Chargement…',
  empty: 'Aucun résultat.',
  nullValue: '-',
  yes: 'Oui',
  no: 'Non',
  error: 'Les lignes n’ont pas pu être chargées.',
  totalsError: 'Les lignes n’ont pas pu être comptées.',
  retry: 'Réessayer',
  copied: 'Copié',
  copyFailed: 'Copie impossible',
  ignored: 'Une partie de ce lien est inutilisable et a été ignorée.',
  dismiss: 'Masquer',
  pageSize: 'Lignes par page',
  pagination: 'Pagination',
  firstPage: 'Première page',
  previousPage: 'Page précédente',
  nextPage: 'Page suivante',
  lastPage: 'Dernière page',
  page: (page) => `Page ${page}`,
  copy: (text) => `Copier ${text}`,
  atLeast: (count) => `${count}+`,
  range: (from, to, count) => (count === null ? `${from}–${to}` : `${from}–${to} sur ${count}`),
  rowCount: (count) => counted(count, 'ligne'),
  export: 'Exporter',
  actions: 'Actions',
  selectPage: 'Sélectionner la page',
  selectRow: (text) => (text === null ? 'Sélectionner la ligne' : `Sélectionner la ligne ${text}`),
  selected: (count) => counted(count, 'ligne', 'sélectionnée'),
  selectMatching: (count) => `Tout sélectionner (${count})`,
  clearSelection: 'Effacer la sélection',
  needsSelection: 'Cochez d’abord au moins une ligne.',
  needsTickedRows: 'Cette action ne s’applique qu’à des lignes cochées une à une.',
  selectAgain: 'Vérifiez les lignes et sélectionnez-les de nouveau.',
  unsafeLink: 'Son adresse ne peut pas être ouverte.',
  confirm: 'Confirmer',
  cancel: 'Annuler',
  close: 'Fermer',
  confirmTitle: (label) => `${label}\u00a0?`,
  confirmDescription: 'Voulez-vous vraiment continuer\u00a0?',
  appliesTo: (count) => `Cette action concerne ${counted(count, 'ligne')}.`,
  required: 'Renseignez ce champ.',
  invalidValue: 'Cette valeur est incomplète ou incorrecte.',
  actionRunning: (label) => `${label}\u00a0: en cours…`,
  actionDone: (label) => `${label}\u00a0: terminé.`,
  actionFailed: (label) => `${label}\u00a0: échec.`,
  affected: (count) => `${counted(count, 'ligne', 'traitée')}.`,
  skipped: (count) => `${counted(count, 'ligne', 'ignorée')}.`,
  serverTexts: frenchServerTexts,
  overlayError: 'Ouverture impossible. Vérifiez votre connexion et rechargez la page.',
  missingDialog: (name) => `La boîte de dialogue « ${name} » est vide. Ajoutez-la à la prop dialogs du tableau.`,
  missingForm: (name) =>
    `Aucun formulaire ne peut être généré pour « ${name} ». Ajoutez-en un à la prop forms du tableau.`,
  tooManyValues: (limit) => `Indiquez au plus ${counted(limit, 'valeur')}.`,
  tooManyCharacters: (limit) => `Saisissez au plus ${counted(limit, 'caractère')}.`,
  tooManyWords: (limit) => `Saisissez au plus ${counted(limit, 'mot')}.`,
  tooManyConditions: (limit) => `Utilisez au plus ${counted(limit, 'condition')}, tous filtres confondus.`,
  tooManyLevels: (limit) => `Limitez l’imbrication des groupes à une profondeur de ${limit}.`,
  stateTooLong: 'La recherche et les filtres sont trop longs ensemble.',
  brokenCharacter: 'Ce texte contient un caractère endommagé ou NUL. Saisissez-le de nouveau.',
  severalNumbers: 'Il y a là plusieurs cellules. Saisissez un seul nombre.',
  notAWholeNumber: 'Saisissez un nombre entier.',
  tooManyDigits: 'Ce nombre a trop de chiffres pour être enregistré exactement.',
  notATime: (text, example) => `«\u00a0${text}\u00a0» n’est pas une heure. Écrivez par exemple ${example}.`,
  notADuration: (text, example) => `«\u00a0${text}\u00a0» n’est pas une durée. Écrivez par exemple ${example}.`,
  ambiguousDuration: (text, example) =>
    `«\u00a0${text}\u00a0» peut se lire de plusieurs façons. Précisez les unités, par exemple ${example}.`,
  rangeOverMidnight:
    'La fin de la plage précède son début. Pour passer minuit, combinez deux plages avec OU dans le filtre avancé.',
  notApplied: 'Cette modification n’a pas été appliquée.',
  changeRefused: 'La dernière modification a été refusée. La recherche et les filtres précédents restent appliqués.',
} satisfies Required<Messages>;

/** Zero is singular in French. */
function counted(count: string, ...words: string[]): string {
  const ending = count === '0' || count === '1' ? '' : 's';
  return [count, ...words.map((word) => word + ending)].join(' ');
}
