import type { RangeMessages } from '../words/ranges.ts';

const counted = (count: string, noun: string): string => `${count} ${noun}${count === '1' ? '' : 's'}`;
const wouldFall = (count: string, noun: string): string =>
  `${counted(count, noun)} ${count === '1' ? 'tomberait' : 'tomberaient'}`;

export const frenchRangeMessages: RangeMessages = {
  selectCells: 'Sélectionner des cellules',
  cellsSelected: (count) => counted(count, 'cellule'),
  rangeSelected: (rows, columns) => `Sélection de ${counted(rows, 'ligne')} sur ${counted(columns, 'colonne')}`,
  deselectCells: 'Désélectionner les cellules',
  copyCells: 'Copier',
  pasteCells: 'Coller',
  clearCells: 'Vider',
  cellsCopied: (count) => (count === '1' ? '1 cellule copiée' : `${count} cellules copiées`),
  cellsNotCopied: 'Le navigateur n’a pas autorisé la copie.',
  clipboardUnreadable: 'Le navigateur n’a pas autorisé la lecture du presse-papiers.',
  nothingToPaste: 'Le presse-papiers ne contient pas de texte à coller.',
  nothingChanged: 'Rien n’a été modifié.',
  tooManyCells: (count, limit) => `Cela fait ${count} cellules, pour un maximum de ${limit} par modification.`,
  cellsLocked: (count, columns) =>
    `${count === '1' ? '1 cellule n’est pas modifiable' : `${count} cellules ne sont pas modifiables`} (${columns}).`,
  rowsPastEnd: (count) => `${wouldFall(count, 'ligne')} après la dernière ligne affichée.`,
  rowsPastGroup: (count) => `${wouldFall(count, 'ligne')} après la dernière ligne affichée du groupe.`,
  columnsPastEnd: (count) => `${wouldFall(count, 'colonne')} après la dernière colonne.`,
  changeTheRest: 'Modifier seulement les autres cellules ?',
  changeCells: (count) => `Modifier ${counted(count, 'cellule')}`,
};
