export type FilterMessages = Record<never, string>;

export const englishFilterMessages: FilterMessages = {};
