import type { AnyRow, ColumnDescription } from '@rowcall/tables/protocol';
import { lookUp } from '../../base/values/look-up.ts';
import type { ArrangedColumn, ColumnChoice } from '../../model/columns/arrange-columns.ts';
import { drawnColumns } from '../../model/columns/arrange-columns.ts';
import type { InstanceColumn } from '../../model/instance/features.ts';
import type { DrawableTable } from '../../model/table-model.ts';
import { instanceOf } from '../../model/table-model.ts';

export interface ListedColumn extends ArrangedColumn {
  headless: InstanceColumn;
}

/** The instance's columns in the order in which they are drawn. A part's own `choice` comes before the definition's. */
export function listedColumns(table: DrawableTable<AnyRow>, choice: ColumnChoice): ListedColumn[] {
  const instance = instanceOf(table);
  const chosen = (choice.visibleColumns ?? choice.hiddenColumns) && drawnColumns(table, choice);
  const all = instance.getAllLeafColumns().map((headless) => ({
    headless,
    column: headless.columnDef.meta as ColumnDescription,
    visible: chosen ? chosen.some(({ id }) => id === headless.id) : headless.getIsVisible(),
    pinned: headless.getIsPinned() || undefined,
    width: lookUp(instance.state.columnSizing, headless.id),
  }));
  return ['start', undefined, 'end'].flatMap((side) => all.filter(({ pinned }) => pinned === side));
}

/** Puts a column beside another, and pins it as that one is. */
export function moveColumn(moved: InstanceColumn, target: InstanceColumn, side: 'before' | 'after'): void {
  if (moved.getIsPinned() !== target.getIsPinned()) moved.pin(target.getIsPinned());
  moved.table.setColumnOrder((order) => {
    const others = order.filter((id) => id !== moved.id);
    return others.toSpliced(others.indexOf(target.id) + Number(side === 'after'), 0, moved.id);
  });
}

/** Moves a column by one place among those that are pinned as it is. `undefined` at their end. */
export function stepOf(columns: readonly ListedColumn[], index: number, by: 1 | -1): (() => void) | undefined {
  const [moved, neighbour] = [columns[index], columns[index + by]];
  if (!moved || !neighbour || neighbour.pinned !== moved.pinned) return undefined;
  return () => moveColumn(moved.headless, neighbour.headless, by > 0 ? 'after' : 'before');
}

export interface HeaderMenuProps {
  table: DrawableTable<AnyRow>;
  /** Those on show. */
  columns: readonly ListedColumn[];
  index: number;
}
