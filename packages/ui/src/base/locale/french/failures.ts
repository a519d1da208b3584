import type { FailureMessages } from '../words/failures.ts';

export const frenchFailureMessages: FailureMessages = {
  offline: 'Vous êtes hors ligne.',
  noAnswer: 'Le serveur est injoignable.',
  serverUnavailable: 'Le serveur est indisponible pour le moment.',
  serverFailed: 'Une erreur s’est produite sur le serveur.',
  tookTooLong: 'Cela a pris trop de temps. Essayez une recherche ou un filtre plus précis.',
  signedOut: 'Votre session est terminée. Reconnectez-vous.',
  notAllowed: 'Vous n’avez pas l’autorisation de faire cela.',
  tooBusy: 'Le serveur est occupé. Réessayez dans un instant.',
};
