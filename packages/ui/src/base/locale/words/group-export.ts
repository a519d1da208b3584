/** The strings of an export of groups, which are loaded with the export menu. */
export interface GroupExportMessages {
  exportGroups: string;
  /** The heading, in the file, of a group's depth. */
  exportLevelHeading: string;
  /** The heading, in the file, of a group's number of rows. */
  exportCountHeading: string;
}

export const englishGroupExportMessages: GroupExportMessages = {
  exportGroups: 'Groups and their totals',
  exportLevelHeading: 'Level',
  exportCountHeading: 'Count',
};
