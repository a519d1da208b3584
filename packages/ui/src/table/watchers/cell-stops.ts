const CONTROLS = 'a[href], button, input, select, textarea, summary, [contenteditable], [tabindex="0"]';

/** How many rows Page Up and Page Down pass. */
export const PAGE_ROWS = 10;

export function stopsOf(row: Element | undefined): HTMLElement[] {
  return [...(row?.children ?? [])].flatMap((cell) => stopsOfCell(cell as HTMLElement));
}

/** A cell's controls or, without any, the cell. A resize handle needs the arrow keys for itself, and is reached by Tab. */
export function stopsOfCell(cell: HTMLElement): HTMLElement[] {
  const controls = controlsOf(cell).filter((one) => !one.matches('.rc-resizer'));
  if (controls.length > 0) return controls;
  return cell.matches('[data-column], .rc-detail-row > td') && isDrawn(cell) ? [cell] : [];
}

export function controlsOf(parent: HTMLElement): HTMLElement[] {
  return [...parent.querySelectorAll<HTMLElement>(CONTROLS)].filter(
    (one) => !one.matches(':disabled, [data-base-ui-focus-guard]') && isDrawn(one),
  );
}

function isDrawn(element: HTMLElement): boolean {
  return element.checkVisibility?.() ?? true;
}

export function isTextField(element: Element): boolean {
  return (
    element.matches('textarea, input:not([type="checkbox"], [type="radio"], [type="button"], [type="submit"])') ||
    (element as HTMLElement).isContentEditable
  );
}

/** Whether a control that is no text field has its own use for the arrow keys. */
export function ownsKeys(element: Element): boolean {
  return element.matches('select, [type="radio"], [role="separator"], [aria-haspopup][aria-expanded="true"]');
}

export function makeFocusable(element: Element | null | undefined): void {
  if (element?.matches('td, th')) element.setAttribute('tabindex', '-1');
}

export function focusStop(element: HTMLElement | undefined): void {
  makeFocusable(element);
  element?.focus({ preventScroll: true });
  // `focus` leaves an element where it is if any part of it is in view, even under the header or a pinned column.
  const cell = element?.closest<HTMLElement>('td, th, tr');
  if (cell) showCell(cell);
}

export function showCell(cell: HTMLElement): void {
  const scroller = cell.closest('.rc-scroller') as HTMLElement;
  const { scrollTop, scrollLeft } = scroller;
  cell.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  if (cell.closest('thead, tfoot')) scroller.scrollTop = scrollTop;
  if (cell.matches('tr, [colspan], .rc-scroller:not([data-crowded]) [data-pinned]')) scroller.scrollLeft = scrollLeft;
}
