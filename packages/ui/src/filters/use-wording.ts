import { useLocale } from '../locale/use-locale.ts';
import type { FilteredTable } from './filter-state.ts';
import type { Wording } from './filter-text.ts';

export function useWording(table: FilteredTable): Wording {
  return { ...useLocale(), timeZone: table.description?.settings.timeZone ?? 'UTC' };
}
