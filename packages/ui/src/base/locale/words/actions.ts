/** The strings of an action that has been pressed, which are loaded with the code that runs it. */
export interface ActionMessages {
  selectAgain: string;
  confirm: string;
  confirmTitle(label: string): string;
  confirmDescription: string;
  appliesTo(count: string): string;
  actionRunning(label: string): string;
  actionDone(label: string): string;
  actionFailed(label: string): string;
  affected(count: string): string;
  skipped(count: string): string;
  missingDialog(name: string): string;
  missingForm(name: string): string;
}

export const englishActionMessages: ActionMessages = {
  selectAgain: 'Check the rows and select them again.',
  confirm: 'Confirm',
  confirmTitle: (label) => `${label}?`,
  confirmDescription: 'Are you sure that you want to do this?',
  appliesTo: (count) => `This applies to ${rows(count)}.`,
  actionRunning: (label) => `${label}: in progress…`,
  actionDone: (label) => `${label}: done.`,
  actionFailed: (label) => `${label} failed.`,
  affected: (count) => `${rows(count)} affected.`,
  skipped: (count) => `${count} skipped.`,
  missingDialog: (name) => `The dialog "${name}" has no content. Add it to the dialogs prop of the table.`,
  missingForm: (name) => `No form can be generated for "${name}". Add one to the forms prop of the table.`,
};

function rows(count: string): string {
  return count === '1' ? '1 row' : `${count} rows`;
}
