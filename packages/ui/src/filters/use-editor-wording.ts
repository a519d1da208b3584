import { englishRefusalMessages, type RefusalMessages } from '../locale/refusal-messages.ts';
import { useLocaleWith } from '../locale/use-locale.ts';
import { englishFilterEditorMessages, type FilterEditorMessages } from './editor-messages.ts';
import type { FilteredTable } from './filter-state.ts';
import type { Wording } from './filter-text.ts';
import { useWording } from './use-wording.ts';

/** The strings of the parts that read what is typed. */
export const englishEntryMessages: FilterEditorMessages & RefusalMessages = {
  ...englishFilterEditorMessages,
  ...englishRefusalMessages,
};

export type EditorWording = Wording & { messages: FilterEditorMessages & RefusalMessages };

export function useEditorWording(table: FilteredTable): EditorWording {
  return { ...useWording(table), ...useLocaleWith(englishEntryMessages) };
}
