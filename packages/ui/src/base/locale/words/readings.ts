/** Why a typed number, time or duration cannot be read. They are loaded with the parsers. */
export interface ReadingMessages {
  severalNumbers: string;
  notAWholeNumber: string;
  tooManyDigits: string;
  notATime(text: string, example: string): string;
  notADuration(text: string, example: string): string;
  /** For a number without a unit, or with a unit or a decimal mark that has two readings. */
  ambiguousDuration(text: string, example: string): string;
  /** For times of day whose end is before their start. */
  rangeOverMidnight: string;
}

export const englishReadingMessages: ReadingMessages = {
  severalNumbers: 'These are several cells. Enter one number.',
  notAWholeNumber: 'Enter a whole number.',
  tooManyDigits: 'This number has too many digits to be saved exactly.',
  notATime: (text, example) => `“${text}” is not a time of day. Write it like ${example}.`,
  notADuration: (text, example) => `“${text}” is not a duration. Write it like ${example}.`,
  ambiguousDuration: (text, example) => `“${text}” can be read in several ways. Write it with units, like ${example}.`,
  rangeOverMidnight:
    'The range ends before it starts. To pass midnight, match any of two ranges in the advanced filter.',
};
