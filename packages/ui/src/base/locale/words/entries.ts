import { englishFilterEditorMessages, type FilterEditorMessages } from './filter-editors.ts';
import { englishReadingMessages, type ReadingMessages } from './readings.ts';
import { englishRefusalMessages, type RefusalMessages } from './refusals.ts';

/** The strings of the parts that read what is typed. */
export type EntryMessages = FilterEditorMessages & ReadingMessages & RefusalMessages;

export const englishEntryMessages: EntryMessages = {
  ...englishFilterEditorMessages,
  ...englishReadingMessages,
  ...englishRefusalMessages,
};
