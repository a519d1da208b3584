export interface GroupMessages {
  /** Comes before a group's label in the name of its checkbox. */
  selectGroup: string;
  /** The label of the group of NULL. */
  groupOfNull: string;
  /** The label of the group of the empty text. */
  groupOfEmptyText: string;
  weekOf(day: string): string;
  quarterOf(quarter: string, year: string): string;
  /** Between the ends of a bucket of whole numbers, both of which it includes. */
  bucketTo: string;
  /** Between the ends of a bucket that stops short of the second. */
  bucketToUnder: string;
  /** `share` is a percentage of the group above, or of all matching rows. */
  groupShare(share: string): string;
  groupError: string;
  /** An open group whose rows have gone since it was counted. */
  groupIsEmpty: string;
}

export const englishGroupMessages: GroupMessages = {
  selectGroup: 'Select group',
  groupOfNull: 'No value',
  groupOfEmptyText: 'Empty text',
  weekOf: (day) => `Week of ${day}`,
  quarterOf: (quarter, year) => `Q${quarter} ${year}`,
  bucketTo: 'to',
  bucketToUnder: 'to under',
  groupShare: (share) => `${share} of the rows`,
  groupError: 'This group could not be loaded.',
  groupIsEmpty: 'This group has no rows any more.',
};
