import { type Address, isSameCell } from '../../features/ranges/cell-range.ts';
import type { CommandContext } from '../../features/ranges/range-commands.ts';
import { isTextField } from './cell-stops.ts';
import { addressOf, cellAround, cellAt } from './range-cells.ts';
import { followDrag } from './range-drag.ts';

const CONTROLS = 'a[href], button, input, select, textarea, label, summary, [contenteditable], [draggable="true"]';

/**
 * Selects by a drag from one cell to another, and by Shift+click. A finger scrolls, so a tap gives its cell the `handle`,
 * which is dragged or tapped instead.
 */
export function watchRangePointer(
  scroller: HTMLElement,
  handle: HTMLElement,
  context: () => CommandContext,
  signal: AbortSignal,
): void {
  const { store } = context();
  /** Whether the press that is going on selects cells, and so is no click on a row. */
  let isTaken = false;
  let isTouch = false;
  const focused = (): Address | undefined => addressOf(cellAround(scroller, document.activeElement));
  const anchor = (): Address | undefined => store.get().range?.anchor ?? focused();
  const plainCell = (target: EventTarget | null): HTMLElement | undefined => {
    const cell = cellAround(scroller, target);
    return cell?.contains((target as Element).closest(CONTROLS)) ? undefined : cell;
  };
  const extend = (from: Address, head: Address | undefined): void => {
    isTaken = true;
    document.getSelection()?.removeAllRanges();
    if (head && !isSameCell(head, store.get().range?.head)) store.select(from, head, isTouch);
  };
  const drag = (event: PointerEvent, from: Address, offset?: { x: number; y: number }): void => {
    const onCell = (cell: HTMLElement): void => {
      // Within its first cell, a drag selects text.
      if (!isTaken && isSameCell(addressOf(cell), from)) return;
      scroller.setAttribute('data-ranging', '');
      extend(from, addressOf(cell));
    };
    followDrag(scroller, event, onCell, signal, offset);
  };

  const onPress = (event: PointerEvent): void => {
    isTaken = false;
    isTouch = event.pointerType === 'touch' || event.pointerType === 'pen';
    context().tell(undefined);
    const cell = addressOf(plainCell(event.target));
    if (isTouch || event.button !== 0 || event.defaultPrevented || !cell) return;
    const from = event.shiftKey ? anchor() : undefined;
    const isEditing = document.activeElement !== null && isTextField(document.activeElement);
    if (from && !isEditing && (store.get().range || !isSameCell(from, cell))) {
      extend(from, cell);
      drag(event, from);
    } else {
      store.clear();
      drag(event, cell);
    }
  };
  const onMouseDown = (event: MouseEvent): void => {
    const { range, byTouch } = store.get();
    const cell = addressOf(cellAround(scroller, event.target));
    // A touch sends this only once it has turned out to be a tap.
    if (isTouch && byTouch && range && cell && !isTextField(event.target as Element)) extend(range.anchor, cell);
    // The focus stays on the anchor.
    if (isTaken) event.preventDefault();
  };
  const onClick = (event: MouseEvent): void => {
    // A click that a key made has no `detail`.
    if (!isTaken || event.detail === 0) return;
    event.preventDefault();
    event.stopPropagation();
  };
  scroller.addEventListener('pointerdown', onPress, { signal });
  scroller.addEventListener('mousedown', onMouseDown, { capture: true, signal });
  for (const type of ['click', 'dblclick'] as const)
    scroller.addEventListener(type, onClick, { capture: true, signal });

  const handleCell = (): HTMLElement | undefined => {
    const { range } = store.get();
    const { activeElement } = document;
    if (!isTouch || (activeElement && isTextField(activeElement))) return undefined;
    return range ? cellAt(scroller, range.head) : cellAround(scroller, activeElement);
  };
  const placeHandle = (): void => {
    const box = handleCell()?.getBoundingClientRect();
    handle.hidden = !box;
    if (!box) return;
    const view = scroller.getBoundingClientRect();
    const frame = (scroller.parentElement ?? scroller).getBoundingClientRect();
    const x = getComputedStyle(scroller).direction === 'rtl' ? box.left : box.right;
    handle.hidden =
      box.bottom < view.top || box.bottom > view.bottom + 1 || box.right < view.left || box.left > view.right;
    handle.style.left = `${Math.max(view.left + 8, Math.min(view.right - 8, x)) - frame.left}px`;
    handle.style.top = `${box.bottom - frame.top}px`;
  };
  const take = (): Address | undefined => {
    const from = anchor();
    if (from && !store.get().byTouch) store.select(from, store.get().range?.head ?? from, true);
    return from;
  };
  handle.addEventListener(
    'pointerdown',
    (event) => {
      const box = handleCell()?.getBoundingClientRect();
      const from = take();
      if (!from || !box) return;
      isTaken = true;
      // The handle lies on the corner, where four cells meet.
      drag(event, from, { x: box.left + box.width / 2 - event.clientX, y: box.top + box.height / 2 - event.clientY });
    },
    { signal },
  );
  handle.addEventListener('mousedown', (event) => event.preventDefault(), { signal });
  handle.addEventListener('click', take, { signal });
  for (const type of ['focusin', 'focusout', 'click', 'scroll'])
    scroller.addEventListener(type, placeHandle, { signal });
  addEventListener('resize', placeHandle, { signal });
  signal.addEventListener('abort', store.subscribe(placeHandle));
}
