import type { DragEvent, HTMLAttributes } from 'react';
import { useState } from 'react';
import type { InstanceColumn } from '../../model/instance/features.ts';
import { moveColumn } from './listed-columns.ts';

export interface DragProps {
  /** For what is picked up. */
  handle: Pick<HTMLAttributes<HTMLElement>, 'draggable' | 'onDragStart' | 'onDragEnd'>;
  /** For the element beside which another column can be dropped. */
  target: { onDragOver(event: DragEvent<HTMLElement>): void; onDrop(event: DragEvent): void } & Record<
    `data-${string}`,
    string | undefined
  >;
}

interface Drag {
  moved: InstanceColumn;
  over?: { target: InstanceColumn; side: 'before' | 'after' };
}

/** Reorders columns by the browser's own drag and drop, which also scrolls at the edges and cancels on Escape. */
export function useColumnDrag(axis: 'inline' | 'block'): (column: InstanceColumn) => DragProps {
  const [drag, setDrag] = useState<Drag>();
  return (column) => ({
    handle: {
      draggable: true,
      onDragStart(event) {
        // React passes on the events of a dropdown, in which text can be dragged.
        if (event.target !== event.currentTarget) return;
        event.dataTransfer.setData('application/x-rowcall-column', column.id);
        event.dataTransfer.effectAllowed = 'move';
        setDrag({ moved: column });
      },
      onDragEnd: () => setDrag(undefined),
    },
    target: {
      'data-dragged': drag?.moved === column ? '' : undefined,
      'data-drop': drag?.over?.target === column && drag.moved !== column ? drag.over.side : undefined,
      onDragOver(event) {
        if (!drag) return;
        event.preventDefault();
        const { x, y, width, height } = event.currentTarget.getBoundingClientRect();
        const isRtl = getComputedStyle(event.currentTarget).direction === 'rtl';
        const isPast = axis === 'block' ? event.clientY > y + height / 2 : event.clientX > x + width / 2 !== isRtl;
        const side = isPast ? 'after' : 'before';
        if (drag.over?.target !== column || drag.over.side !== side)
          setDrag({ ...drag, over: { target: column, side } });
      },
      onDrop(event) {
        if (!drag?.over) return;
        event.preventDefault();
        if (drag.moved !== column) moveColumn(drag.moved, column, drag.over.side);
        setDrag(undefined);
      },
    },
  });
}
