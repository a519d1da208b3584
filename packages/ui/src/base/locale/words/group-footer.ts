export interface GroupFooterMessages {
  /** The groups of the top level that are on show. */
  groupRange(from: string, to: string, count: string): string;
  groupsPerPage: string;
}

export const englishGroupFooterMessages: GroupFooterMessages = {
  groupRange: (from, to, count) => (count === '1' ? '1 group' : `${from}–${to} of ${count} groups`),
  groupsPerPage: 'Groups per page',
};
