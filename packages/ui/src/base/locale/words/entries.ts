import type { FilterEditorMessages } from './filter-editors.ts';
import { englishFilterEditorMessages } from './filter-editors.ts';
import type { RefusalMessages } from './refusals.ts';
import { englishRefusalMessages } from './refusals.ts';

/** The strings of the parts that read what is typed. */
export const englishEntryMessages: FilterEditorMessages & RefusalMessages = {
  ...englishFilterEditorMessages,
  ...englishRefusalMessages,
};
