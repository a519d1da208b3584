import { useContext } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import { RootElement } from '../../base/overlays/root-element.ts';
import type { FilteredTable } from './filtered-table.ts';

interface KeptDraft<Draft> {
  get(): Draft | undefined;
  set(draft: Draft | undefined): void;
}

const draftsByRoot = new WeakMap<object, Map<string, unknown>>();

/** A place for what an editor holds. It outlives the editor, and a header, a chip and the sheet share it. */
export function useKeptDraft<Draft>(table: FilteredTable, name: string): KeptDraft<Draft> {
  const root = useContext(RootElement);
  // In another locale the same text could be another number or day.
  const key = JSON.stringify([table.description?.name, table.scope, useLocale().formats.locale, name]);
  return {
    // Each name is used with one type.
    get: () => draftsByRoot.get(root)?.get(key) as Draft | undefined,
    set: (draft) => void draftsByRoot.set(root, (draftsByRoot.get(root) ?? new Map()).set(key, draft)),
  };
}
