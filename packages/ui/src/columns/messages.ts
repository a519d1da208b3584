export type ColumnMessages = Record<never, string>;

export const englishColumnMessages: ColumnMessages = {};
