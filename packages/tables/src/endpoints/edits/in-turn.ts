import type { OpenTable } from '../../request/open-table.ts';

/** By what was given to `from()`: the end of the last edit that has begun. */
const lastEdits = new WeakMap<object, Promise<unknown>>();

/**
 * Where a source has no transactions, edits take turns in this process, and the properties that a failed one has set get
 * their earlier values back.
 */
export function inTurn<Result>(table: OpenTable, work: (table: OpenTable) => Promise<Result>): Promise<Result> {
  const { source, definition } = table;
  if (source.transaction) return work(table);
  const attempt = async (): Promise<Result> => {
    try {
      return await work(table);
    } catch (error) {
      source.writing?.undo?.();
      throw error;
    }
  };
  const result = (lastEdits.get(definition.from) ?? Promise.resolve()).then(attempt);
  lastEdits.set(
    definition.from,
    result.catch(() => undefined),
  );
  return result;
}
