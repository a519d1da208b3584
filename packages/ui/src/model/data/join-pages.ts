import type { TablePage } from '@rowcall/tables/protocol';
import type { Keyed } from '../../base/values/row-id.ts';
import { rowId } from '../../base/values/row-id.ts';

/** The pages of an infinite table as one. A row that moved between two requests is kept where it was first seen. */
export function joinPages<Row extends Keyed>(pages: readonly TablePage<Row>[]): TablePage<Row> | undefined {
  const [first] = pages;
  if (!first || pages.length === 1) return first;
  const seen = new Set<string>();
  const rows = pages.flatMap((page) => page.rows).filter((row) => !seen.has(rowId(row)) && seen.add(rowId(row)));
  return { ...first, rows, nextCursor: pages.at(-1)?.nextCursor ?? null };
}
