import type { CellReference, Display } from '@rowcall/tables/protocol';
import type { CellContext } from './cell-context.ts';

/** A display's option for this row. */
export function optionOf<Value extends string>(
  option: Value | CellReference | undefined,
  { cell }: CellContext,
): Value | undefined {
  // The table's definition has checked what its callbacks return.
  return typeof option === 'object' ? ((cell.row._cells?.[option.cell] ?? undefined) as Value | undefined) : option;
}

/** What a display shows in this row. */
export function shownBy({ value }: Display, { cell }: CellContext): unknown {
  return (value ? cell.row._cells?.[value.cell] : cell.value) ?? null;
}
