import type { ChangeMessages } from '../words/changes.ts';

export const frenchChangeMessages: ChangeMessages = {
  changeUnconfirmed: (label) => `${label}\u00a0: aucune réponse.`,
  mayBeDone: 'L’opération a peut-être été effectuée. Vérifiez avant de réessayer.',
  changeTookTooLong: 'Cela a pris trop de temps.',
  countChanged: (before, now) => `Le nombre de lignes est passé de ${before} à ${now}. Rien n’a été modifié.`,
  draftKept: 'Votre saisie a été conservée.',
  startOver: 'Recommencer',
  discardQuestion: 'Abandonner votre saisie\u00a0?',
  discard: 'Abandonner',
  keepEditing: 'Continuer la saisie',
  viewRenameButton: 'Renommer',
};
