export interface ViewMessages {
  views: string;
  noView: string;
  /** Marks the view that opens by itself. */
  viewIsDefault: string;
  /** Marks an open view that differs from what is saved. */
  viewIsEdited: string;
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
  viewsLoadFailed: string;
  preferencesSaveFailed: string;
}

export const englishViewMessages: ViewMessages = {
  views: 'Views',
  noView: 'No view',
  viewIsDefault: 'default',
  viewIsEdited: 'edited',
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
  viewsLoadFailed: 'Your views and preferences could not be loaded.',
  preferencesSaveFailed: 'Your preferences could not be saved.',
};
