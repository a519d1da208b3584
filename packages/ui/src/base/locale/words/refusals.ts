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
  severalNumbers: string;
  notAWholeNumber: string;
  tooManyDigits: string;
  notATime(text: string, example: string): string;
  notADuration(text: string, example: string): string;
  /** For a number without a unit, or with a unit or a decimal mark that has two readings. */
  ambiguousDuration(text: string, example: string): string;
  /** For times of day whose end is before their start. */
  rangeOverMidnight: string;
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
  severalNumbers: 'These are several cells. Enter one number.',
  notAWholeNumber: 'Enter a whole number.',
  tooManyDigits: 'This number has too many digits to be saved exactly.',
  notATime: (text, example) => `“${text}” is not a time of day. Write it like ${example}.`,
  notADuration: (text, example) => `“${text}” is not a duration. Write it like ${example}.`,
  ambiguousDuration: (text, example) => `“${text}” can be read in several ways. Write it with units, like ${example}.`,
  rangeOverMidnight:
    'The range ends before it starts. To pass midnight, match any of two ranges in the advanced filter.',
  notApplied: 'This change was not applied.',
  changeRefused: 'The last change was refused. The earlier search and filters still apply.',
};
