import type { GroupFooterMessages } from '../words/group-footer.ts';
import type { GroupMessages } from '../words/groups.ts';

export const frenchGroupMessages: GroupMessages & GroupFooterMessages = {
  selectGroup: 'Sélectionner le groupe',
  groupOfNull: 'Sans valeur',
  groupOfEmptyText: 'Texte vide',
  weekOf: (day) => `Semaine du ${day}`,
  quarterOf: (quarter, year) => `T${quarter} ${year}`,
  bucketTo: 'à',
  bucketToUnder: 'à moins de',
  groupShare: (share) => `${share} des lignes`,
  groupError: 'Ce groupe n’a pas pu être chargé.',
  groupIsEmpty: 'Ce groupe n’a plus de lignes.',
  groupRange: (from, to, count) => (count === '1' ? '1 groupe' : `${from}–${to} sur ${count} groupes`),
  groupsPerPage: 'Groupes par page',
};
