export interface ViewMessages {
  views: string;
  /** Marks an open view that differs from what is saved. */
  viewIsEdited: string;
  viewsLoadFailed: string;
  preferencesSaveFailed: string;
}

export const englishViewMessages: ViewMessages = {
  views: 'Views',
  viewIsEdited: 'edited',
  viewsLoadFailed: 'Your views and preferences could not be loaded.',
  preferencesSaveFailed: 'Your preferences could not be saved.',
};
