/** The server's own words in the headings of a file of groups. */
type HeadingWord =
  'Level' | 'Count' | 'Sum' | 'Average' | 'Minimum' | 'Maximum' | 'day' | 'week' | 'month' | 'quarter' | 'year';

/** The strings of an export of groups, which are loaded with the export menu. */
export interface GroupExportMessages {
  exportGroups: string;
  /** By their English. A word that is left out stays in English. */
  exportGroupHeadings: Readonly<Partial<Record<HeadingWord, string>>>;
}

export const englishGroupExportMessages: GroupExportMessages = {
  exportGroups: 'Groups and their totals',
  exportGroupHeadings: {},
};
