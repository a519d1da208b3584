import { type ReactNode, useState } from 'react';
import { useLazy } from '../../base/overlays/use-lazy.ts';
import { type Keyed, rowId } from '../../base/values/row-id.ts';
import type { Cells } from '../../features/columns/place-cells.ts';
import type { RowWindow } from './row-window.tsx';

const loadWatcher = (): Promise<typeof import('./row-window.tsx')> => import('./row-window.tsx');

interface VirtualBodyProps<Row> {
  scroller: HTMLElement | null;
  rows: readonly Row[];
  cells: Cells;
  drawRow(row: Row, rowIndex: number): ReactNode;
  onNearEnd(): void;
}

/**
 * Draws the rows in view, each in a `<tbody>` so that it is measured together with its details. On the server, and
 * for as long as the virtualizer has not arrived, it draws them all, and the "Load more" button still works.
 */
export function VirtualBody<Row extends Keyed>({
  scroller,
  rows,
  cells,
  drawRow,
  onNearEnd,
}: VirtualBodyProps<Row>): ReactNode {
  const module = useLazy(loadWatcher, true, () => undefined);
  const [view, setView] = useState<RowWindow>();
  const [focused, setFocused] = useState<number>();
  const gap = (key: string, blockSize: number): ReactNode =>
    blockSize > 0 && (
      <tbody key={key} className="rc-gap" aria-hidden="true">
        <tr>
          <td colSpan={cells.count} style={{ blockSize }} />
        </tr>
      </tbody>
    );
  const items = view?.items ?? rows.map((_, index) => ({ index, gapBefore: 0 }));
  return (
    <>
      {items.flatMap(({ index, gapBefore }, at) => {
        const row = rows[index];
        if (!row) return [];
        return [
          gap(`gap ${at}`, gapBefore),
          <tbody key={`row ${rowId(row)}`} ref={view?.measure} data-index={index} onFocus={() => setFocused(index)}>
            {drawRow(row, index)}
          </tbody>,
        ];
      })}
      {gap('end', view?.gapAfter ?? 0)}
      {module && scroller && (
        <module.RowWindowWatcher
          scroller={scroller}
          rows={rows}
          kept={focused}
          onChange={setView}
          onNearEnd={onNearEnd}
        />
      )}
    </>
  );
}
