import { useLocale } from '../../base/locale/use-locale.ts';
import type { Wording } from './filter-text.ts';
import type { FilteredTable } from './filtered-table.ts';

export function useWording(table: FilteredTable): Wording {
  return { ...useLocale(), timeZone: table.description?.settings.timeZone ?? 'UTC' };
}
