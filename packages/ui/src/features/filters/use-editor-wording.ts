import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishEntryMessages } from '../../base/locale/words/entries.ts';
import type { FilterEditorMessages } from '../../base/locale/words/filter-editors.ts';
import type { RefusalMessages } from '../../base/locale/words/refusals.ts';
import type { Wording } from './filter-text.ts';
import type { FilteredTable } from './filtered-table.ts';
import { useWording } from './use-wording.ts';

export type EditorWording = Wording & { messages: FilterEditorMessages & RefusalMessages };

export function useEditorWording(table: FilteredTable): EditorWording {
  return { ...useWording(table), ...useLocaleWith(englishEntryMessages) };
}
