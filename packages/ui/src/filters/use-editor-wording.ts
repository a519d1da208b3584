import { useLocaleWith } from '../locale/use-locale.ts';
import { englishFilterEditorMessages, type FilterEditorMessages } from './editor-messages.ts';
import type { FilteredTable } from './filter-state.ts';
import type { Wording } from './filter-text.ts';
import { useWording } from './use-wording.ts';

export type EditorWording = Wording & { messages: FilterEditorMessages };

export function useEditorWording(table: FilteredTable): EditorWording {
  return { ...useWording(table), ...useLocaleWith(englishFilterEditorMessages) };
}
