/** The strings of cell editing, which are loaded with it. */
export interface EditingMessages {
  /** Names an editor, and a cell in the list of unsaved changes. */
  editCell(column: string, row: string): string;
  /** Describes a table with editable cells to a screen reader. */
  editHint: string;
  editBar: string;
  editSave: string;
  /** Drops one cell of a paste, and saves the others. */
  editSkip: string;
  editUndo: string;
  editRedo: string;
  editDiscard: string;
  editDiscardAll: string;
  editKeepMine: string;
  editUseTheirs: string;
  editSaving: string;
  editLeave: string;
  editSaved(count: string): string;
  editUndone(count: string): string;
  editRedone(count: string): string;
  /** What an undo or a redo has left in its one cell. */
  editNow(cell: string, value: string): string;
  editDiscarded(count: string): string;
  editUnsaved(count: string): string;
  editMoreProblems(count: string): string;
  /** For a cell that is good, in a paste of which another is not. */
  editWithheld: string;
  editUnconfirmed: string;
  editConflict(theirs: string): string;
  editYours(value: string): string;
  editTooMany(limit: string): string;
  editReadOnly: string;
  editRequired: string;
  editDecimals(limit: string): string;
  editNoChoice(text: string): string;
  editSeveralChoices(text: string): string;
  editEmpty: string;
  editNoMatches: string;
  editMoreChoices: string;
  editNewLine: string;
  /** How a spreadsheet in this language spells a boolean. */
  editTrue: string;
  editFalse: string;
}

const cells = (count: string): string => (count === '1' ? '1 cell' : `${count} cells`);

export const englishEditingMessages: EditingMessages = {
  editCell: (column, row) => `${column} of ${row}`,
  editHint: 'To edit a cell, press Enter or F2, or start typing.',
  editBar: 'Changes',
  editSave: 'Save',
  editSkip: 'Leave it out',
  editUndo: 'Undo',
  editRedo: 'Redo',
  editDiscard: 'Discard',
  editDiscardAll: 'Discard all',
  editKeepMine: 'Keep mine',
  editUseTheirs: 'Use theirs',
  editSaving: 'Saving…',
  editLeave: 'Some changes are not saved. Leave this page?',
  editSaved: (count) => `${cells(count)} saved.`,
  editUndone: (count) => `Undone in ${cells(count)}.`,
  editRedone: (count) => `Redone in ${cells(count)}.`,
  editNow: (cell, value) => `${cell} is now “${value}”.`,
  editDiscarded: (count) => `Discarded in ${cells(count)}.`,
  editUnsaved: (count) => `${cells(count)} not saved.`,
  editMoreProblems: (count) => `And ${count} more.`,
  editWithheld: 'Not saved, because another cell of the same change was refused.',
  editUnconfirmed: 'It may not have been saved.',
  editConflict: (theirs) => `Someone else changed this to “${theirs}”.`,
  editYours: (value) => `Yours is “${value}”.`,
  editTooMany: (limit) => `Nothing was changed. Change at most ${cells(limit)} at once.`,
  editReadOnly: 'This cell cannot be edited.',
  editRequired: 'A value is required.',
  editDecimals: (limit) => `Use at most ${limit} decimal ${limit === '1' ? 'place' : 'places'}.`,
  editNoChoice: (text) => `“${text}” is not one of the choices.`,
  editSeveralChoices: (text) => `Several choices are called “${text}”. Pick one from the list.`,
  editEmpty: '(empty)',
  editNoMatches: 'Nothing matches.',
  editMoreChoices: 'Type to find more.',
  editNewLine: 'Alt+Enter starts a new line.',
  editTrue: 'TRUE',
  editFalse: 'FALSE',
};
