const CONTROLS = 'a[href], button, input, select, textarea, summary, [contenteditable], [tabindex="0"]';

/** How many rows Page Up and Page Down pass. */
const PAGE_ROWS = 10;

/**
 * Makes the rows one stop for Tab, and lets the arrow keys move through their cells and controls. No control has its
 * `tabindex` changed, so those that the app draws take part too. `exit` is a focusable element right after `scroller`.
 */
export function watchCellKeys(scroller: HTMLElement, exit: HTMLElement, signal: AbortSignal): void {
  let last: HTMLElement | undefined;
  let isEntering = false;
  const rows = (): HTMLElement[] =>
    [...scroller.querySelectorAll<HTMLElement>(':scope > table > :not(.rc-gap) > tr')].filter(
      (row) => stopsOf(row).length > 0,
    );
  const enter = (): void => {
    const first = scroller.querySelector<HTMLElement>('.rc-row');
    focus(last?.isConnected ? last : first?.hasAttribute('tabindex') ? first : stopsOf(first ?? rows()[0])[0]);
  };

  const onTab = (event: KeyboardEvent, target: HTMLElement): void => {
    const cell = target.closest<HTMLElement>('th, .rc-detail-row > td');
    const controls = cell ? controlsOf(cell) : isTextField(target) ? controlsOf(scroller).filter(isTextField) : [];
    const next = controls[controls.indexOf(target) + (event.shiftKey ? -1 : 1)];
    if (next) {
      event.preventDefault();
      next.focus();
    } else {
      // The browser goes on from wherever the focus is once the key has been handled.
      (event.shiftKey ? scroller : exit).focus({ preventScroll: true });
    }
  };

  const onKey = (event: KeyboardEvent): void => {
    const target = event.target as HTMLElement;
    // A menu that has just been loaded sends its button a key, which comes from no window.
    if (event.altKey || !event.view || event.isComposing) return;
    if (event.key === 'Tab') onTab(event, target);
    if (
      isTextField(target) ||
      target.matches('select, [type="radio"], [role="separator"], [aria-haspopup][aria-expanded="true"]')
    )
      return;
    const all = rows();
    const row = all.find((one) => one.contains(target));
    if (event.key === ' ' && target.matches('.rc-row:not([tabindex]) > td')) {
      event.preventDefault();
      row?.querySelector<HTMLElement>('.rc-select input')?.click();
    }
    if (event.shiftKey || !/^(Arrow|Page|Home|End)/.test(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    if (row) focus(destination(event, all, row, target));
    else enter();
  };

  scroller.addEventListener('keydown', onKey, { capture: true, signal });
  scroller.addEventListener(
    'focusin',
    ({ target }) => {
      if (target !== scroller) last = target as HTMLElement;
      else if (isEntering) enter();
    },
    { signal },
  );
  // A click on a cell leaves the keys there. Any sooner, each cell would need the attribute.
  scroller.addEventListener('pointerdown', ({ target }) => makeFocusable((target as Element).closest('.rc-row > td')), {
    signal,
  });
  exit.addEventListener('focus', ({ relatedTarget }) => scroller.contains(relatedTarget as Node) || enter(), {
    signal,
  });
  const note = (event: KeyboardEvent): void => {
    isEntering = event.type === 'keydown' && event.key === 'Tab' && !scroller.contains(event.target as Node);
  };
  for (const type of ['keydown', 'keyup'] as const) document.addEventListener(type, note, { capture: true, signal });
}

function destination(
  event: KeyboardEvent,
  rows: HTMLElement[],
  row: HTMLElement,
  target: HTMLElement,
): HTMLElement | undefined {
  const stops = stopsOf(row);
  const toEnd = event.ctrlKey || event.metaKey;
  const down = { ArrowUp: -1, ArrowDown: 1, PageUp: -PAGE_ROWS, PageDown: PAGE_ROWS }[event.key];
  if (down) {
    const first = rows.findIndex((one) => one.matches('.rc-row'));
    // Only a single step leads into the header.
    const least = down === -1 && !toEnd ? 0 : Math.max(0, first);
    const other = rows[
      Math.max(least, Math.min(rows.length - 1, rows.indexOf(row) + down * (toEnd ? rows.length : 1)))
    ] as HTMLElement;
    if (target === row && other.hasAttribute('tabindex')) return other;
    const cell = [...row.children].find((one) => one.contains(target)) as HTMLElement | undefined;
    const below = other.children[cell ? [...row.children].indexOf(cell) : 0] as HTMLElement | undefined;
    const there = below ? stopsOfCell(below) : [];
    return there[cell ? stopsOfCell(cell).indexOf(target) : 0] ?? there[0] ?? stopsOf(other)[0];
  }
  if (event.key === 'Home') return stopsOf(toEnd ? (rows.find((one) => one.matches('.rc-row')) ?? row) : row)[0];
  if (event.key === 'End') return stopsOf(toEnd ? rows.at(-1) : row).at(-1);
  const forward = (event.key === 'ArrowRight') !== (getComputedStyle(row).direction === 'rtl');
  const at = stops.findIndex((stop) => target !== row && target.contains(stop));
  return stops[at + (forward ? 1 : -1)];
}

function stopsOf(row: Element | undefined): HTMLElement[] {
  return [...(row?.children ?? [])].flatMap((cell) => stopsOfCell(cell as HTMLElement));
}

/** A cell's controls or, without any, the cell. A resize handle needs the arrow keys for itself, and is reached by Tab. */
function stopsOfCell(cell: HTMLElement): HTMLElement[] {
  const controls = controlsOf(cell).filter((one) => !one.matches('.rc-resizer'));
  if (controls.length > 0) return controls;
  return cell.matches('[data-column], .rc-detail-row > td') && isDrawn(cell) ? [cell] : [];
}

function controlsOf(parent: HTMLElement): HTMLElement[] {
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

function makeFocusable(element: Element | null | undefined): void {
  if (element?.matches('td, th')) element.setAttribute('tabindex', '-1');
}

function focus(element: HTMLElement | undefined): void {
  makeFocusable(element);
  element?.focus({ preventScroll: true });
  // `focus` leaves an element where it is if any part of it is in view, even under the header or a pinned column.
  const cell = element?.closest<HTMLElement>('td, th, tr');
  if (!cell) return;
  const scroller = cell.closest('.rc-scroller') as HTMLElement;
  const { scrollTop, scrollLeft } = scroller;
  cell.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  if (cell.closest('thead, tfoot')) scroller.scrollTop = scrollTop;
  if (cell.matches('tr, [colspan], .rc-scroller:not([data-crowded]) [data-pinned]')) scroller.scrollLeft = scrollLeft;
}
