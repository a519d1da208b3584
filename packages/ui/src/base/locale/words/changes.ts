/** The strings that the dialogs of actions and of views share, which are loaded with them. */
export interface ChangeMessages {
  /** Stands for "failed" when the answer to a change was lost. */
  changeUnconfirmed(label: string): string;
  mayBeDone: string;
  changeTookTooLong: string;
  /** Under "all matching", when the number of rows is no longer the one that was confirmed. */
  countChanged(before: string, now: string): string;
  draftKept: string;
  startOver: string;
  discardQuestion: string;
  discard: string;
  keepEditing: string;
  viewRenameButton: string;
}

export const englishChangeMessages: ChangeMessages = {
  changeUnconfirmed: (label) => `${label}: no answer.`,
  mayBeDone: 'It may have been done, so check before you try again.',
  changeTookTooLong: 'It took too long.',
  countChanged: (before, now) => `The number of matching rows went from ${before} to ${now}. Nothing was changed.`,
  draftKept: 'Your earlier input was kept.',
  startOver: 'Start over',
  discardQuestion: 'Discard your input?',
  discard: 'Discard',
  keepEditing: 'Keep editing',
  viewRenameButton: 'Rename',
};
