export type ViewMessages = Record<never, string>;

export const englishViewMessages: ViewMessages = {};
