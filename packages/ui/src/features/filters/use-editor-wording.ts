import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { type EntryMessages, englishEntryMessages } from '../../base/locale/words/entries.ts';
import { englishFailureMessages, type FailureMessages } from '../../base/locale/words/failures.ts';
import { englishFilterPickerMessages, type FilterPickerMessages } from '../../base/locale/words/filter-pickers.ts';
import type { Wording } from './filter-text.ts';
import type { FilteredTable } from './filtered-table.ts';
import { useWording } from './use-wording.ts';

/** What it takes to read what is typed. */
export type EditorWording = Wording & { messages: EntryMessages };

export type ControlWording = EditorWording & { messages: FilterPickerMessages & FailureMessages };

const english = { ...englishEntryMessages, ...englishFilterPickerMessages, ...englishFailureMessages };

export function useEditorWording(table: FilteredTable): ControlWording {
  return { ...useWording(table), ...useLocaleWith(english) };
}
