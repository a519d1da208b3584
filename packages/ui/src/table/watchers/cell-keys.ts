import {
  controlsOf,
  focusStop,
  isTextField,
  makeFocusable,
  ownsKeys,
  PAGE_ROWS,
  stopsOf,
  stopsOfCell,
} from './cell-stops.ts';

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
  /** Where `last` was, for when it has left the page. */
  let place = { row: 0, cell: 0 };
  let isInside = false;
  const enter = (): void => {
    if (last?.isConnected) {
      focusStop(last);
      return;
    }
    const all = [...scroller.querySelectorAll<HTMLElement>('.rc-row')];
    const { top, bottom } = scroller.getBoundingClientRect();
    const from = Math.max(0, top) + (scroller.querySelector('thead')?.offsetHeight ?? 0) / 2;
    const isInView = (one: Element): boolean =>
      one.getBoundingClientRect().top >= from && one.getBoundingClientRect().top < bottom;
    const near = all[Math.min(place.row, all.length - 1)];
    const row = (near && isInView(near) ? near : all.find(isInView)) ?? near ?? rows()[0];
    const cell = row?.children[Math.min(place.cell, row.children.length - 1)] as HTMLElement | undefined;
    focusStop(!last && row?.hasAttribute('tabindex') ? row : ((cell && stopsOfCell(cell)[0]) ?? stopsOf(row)[0]));
  };

  /** In a windowed list, the rows that a key leads to may first have to be scrolled into the page. */
  const move = (event: KeyboardEvent, row: HTMLElement, target: HTMLElement): void => {
    const go = (): void => focusStop(destination(event, rows(), row, target));
    const isGap = (one: Element | null | undefined): boolean => one?.matches('.rc-gap') === true;
    const toEnd = (event.ctrlKey || event.metaKey) && !/Left|Right/.test(event.key);
    const isApart = isGap(row.parentElement?.nextElementSibling) || isGap(row.parentElement?.previousElementSibling);
    if (toEnd && scroller.querySelector('.rc-gap'))
      scroller.scrollTop = /Home|Up/.test(event.key) ? 0 : scroller.scrollHeight;
    else if (isApart && row.matches('.rc-row')) focusStop(target);
    onceDrawn = go;
    goOn();
  };
  let onceDrawn: (() => void) | undefined;
  const goOn = (): void => {
    if (!onceDrawn) return;
    const view = scroller.getBoundingClientRect();
    const gaps = Array.from(scroller.querySelectorAll('.rc-gap'), (gap) => gap.getBoundingClientRect());
    if (gaps.some(({ top, bottom }) => top < view.bottom && bottom > view.top)) return;
    const go = onceDrawn;
    onceDrawn = undefined;
    go();
  };
  const changes = new MutationObserver(() => {
    goOn();
    if (isInside && document.activeElement === document.body) scroller.focus({ preventScroll: true });
  });
  changes.observe(scroller, { childList: true, subtree: true });
  signal.addEventListener('abort', () => changes.disconnect());
  for (const type of ['focusin', 'pointerdown'] as const) {
    const noteInside = ({ target }: Event): void => {
      isInside = scroller.contains(target as Node);
      onceDrawn = undefined;
    };
    document.addEventListener(type, noteInside, { capture: true, signal });
  }

  const onTab = (event: KeyboardEvent, target: HTMLElement): void => {
    const cell = target.closest<HTMLElement>('th, .rc-detail-row > td');
    const controls = cell ? controlsOf(cell) : isTextField(target) ? controlsOf(scroller).filter(isTextField) : [];
    const next = controls[controls.indexOf(target) + (event.shiftKey ? -1 : 1)];
    if (next) {
      event.preventDefault();
      focusStop(next);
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
    if (isTextField(target) || ownsKeys(target)) return;
    const row = rows().find((one) => one.contains(target));
    if (event.key === ' ' && target.matches('.rc-row:not([tabindex]) > td')) {
      event.preventDefault();
      row?.querySelector<HTMLElement>('.rc-select input')?.click();
    }
    if (event.shiftKey || !/^(Arrow|Page|Home|End)/.test(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    if (row) move(event, row, target);
    else enter();
  };

  scroller.addEventListener('keydown', onKey, { capture: true, signal });
  scroller.addEventListener(
    'focusin',
    ({ target }) => {
      if (target === scroller) return isEntering && enter();
      last = target as HTMLElement;
      const cell = last.closest<HTMLTableCellElement>('td, th');
      const row = [...scroller.querySelectorAll('.rc-row')].findIndex((one) => one.contains(target as Node));
      place = { row: Math.max(0, row), cell: cell?.cellIndex ?? 0 };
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
  const lastOfBody = rows.findLastIndex((one) => one.parentElement?.tagName !== 'TFOOT');
  if (down) {
    const first = rows.findIndex((one) => one.matches('.rc-row'));
    // Only a single step leads into the header or the totals.
    const least = down === -1 && !toEnd ? 0 : Math.max(0, first);
    const most = down === 1 && !toEnd ? rows.length - 1 : lastOfBody;
    const other = rows[
      Math.max(least, Math.min(most, rows.indexOf(row) + down * (toEnd ? rows.length : 1)))
    ] as HTMLElement;
    if (target === row && other.hasAttribute('tabindex')) return other;
    const cell = [...row.children].find((one) => one.contains(target)) as HTMLElement | undefined;
    const below = other.children[cell ? [...row.children].indexOf(cell) : 0] as HTMLElement | undefined;
    const there = below ? stopsOfCell(below) : [];
    return there[cell ? stopsOfCell(cell).indexOf(target) : 0] ?? there[0] ?? stopsOf(other)[0];
  }
  if (event.key === 'Home') return stopsOf(toEnd ? (rows.find((one) => one.matches('.rc-row')) ?? row) : row)[0];
  if (event.key === 'End') return stopsOf(toEnd ? rows[lastOfBody] : row).at(-1);
  const forward = (event.key === 'ArrowRight') !== (getComputedStyle(row).direction === 'rtl');
  const at = stops.findIndex((stop) => target !== row && target.contains(stop));
  return stops[at + (forward ? 1 : -1)];
}
