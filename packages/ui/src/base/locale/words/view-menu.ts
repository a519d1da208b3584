/** The strings of the menu of views and its dialogs, which are loaded with them. */
export interface ViewMenuMessages {
  noView: string;
  /** Marks the view that opens by itself. */
  viewIsDefault: string;
  saveView: string;
  saveViewHint: string;
  updateView: string;
  renameView: string;
  makeViewDefault: string;
  removeViewDefault: string;
  deleteView: string;
  deleteViewQuestion(name: string): string;
  viewName: string;
  viewNameMissing: string;
  viewNameTaken: string;
  viewOpensByDefault: string;
  viewSaveButton: string;
  viewDeleteButton: string;
  viewSaved(name: string): string;
  viewDeleted(name: string): string;
  viewChangeFailed: string;
}

export const englishViewMenuMessages: ViewMenuMessages = {
  noView: 'No view',
  viewIsDefault: 'default',
  saveView: 'Save view',
  saveViewHint: 'A view keeps the search, filters, sort, page size and columns.',
  updateView: 'Update view',
  renameView: 'Rename view',
  makeViewDefault: 'Make default',
  removeViewDefault: 'Remove default',
  deleteView: 'Delete view',
  deleteViewQuestion: (name) => `“${name}” will be deleted. This cannot be undone.`,
  viewName: 'Name',
  viewNameMissing: 'Give the view a name.',
  viewNameTaken: 'Another view has this name.',
  viewOpensByDefault: 'Open by default',
  viewSaveButton: 'Save',
  viewDeleteButton: 'Delete',
  viewSaved: (name) => `“${name}” is saved.`,
  viewDeleted: (name) => `“${name}” is deleted.`,
  viewChangeFailed: 'The view could not be changed.',
};
