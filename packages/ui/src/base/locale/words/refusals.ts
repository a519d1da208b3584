/** Why something that was entered is not used. Limits arrive formatted for the locale. */
export interface RefusalMessages {
  tooManyValues(limit: string): string;
  tooManyCharacters(limit: string): string;
  tooManyWords(limit: string): string;
  tooManyConditions(limit: string): string;
  tooManyLevels(limit: string): string;
  /** For a search and filters that are within their own limits, but too long together. */
  stateTooLong: string;
  /** For NUL, or half of a surrogate pair. */
  brokenCharacter: string;
  /** Follows the reason why a search or a filter was refused. */
  notApplied: string;
  /** Comes before the server's reason for refusing a search or a filter. */
  changeRefused: string;
}

export const englishRefusalMessages: RefusalMessages = {
  tooManyValues: (limit) => `Use at most ${limit} values.`,
  tooManyCharacters: (limit) => `Use at most ${limit} characters.`,
  tooManyWords: (limit) => `Use at most ${limit} words.`,
  tooManyConditions: (limit) => `Use at most ${limit} conditions in all filters together.`,
  tooManyLevels: (limit) => `Nest groups at most ${limit} levels deep.`,
  stateTooLong: 'The search and the filters are too long together.',
  brokenCharacter: 'This text holds a broken or NUL character. Type it again.',
  notApplied: 'This change was not applied.',
  changeRefused: 'The last change was refused. The earlier search and filters still apply.',
};
