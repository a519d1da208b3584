import { useCallback, useMemo, useState } from 'react';
import type { Keyed } from '../../base/values/row-id.ts';
import { rowId } from '../../base/values/row-id.ts';

export interface Expansion {
  /** Of the expanded rows among those on show. */
  indexes: readonly number[];
  toggle(row: Keyed): void;
}

/**
 * Remembers expanded rows by key, so that they stay open through a refresh, a sort, or a scroll out of view. In another
 * `scope` the same keys may be other records.
 */
export function useExpansion(rows: readonly Keyed[], scope: string | undefined): Expansion {
  const [ids, setIds] = useState<readonly string[]>([]);
  const [owner, setOwner] = useState(scope);
  if (owner !== scope) {
    setOwner(scope);
    setIds([]);
  }
  const indexes = useMemo(
    () => (ids.length === 0 ? [] : rows.flatMap((row, index) => (ids.includes(rowId(row)) ? index : []))),
    [rows, ids],
  );
  const toggle = useCallback((row: Keyed) => {
    const id = rowId(row);
    setIds((open) => (open.includes(id) ? open.filter((other) => other !== id) : [...open, id]));
  }, []);
  return { indexes, toggle };
}
