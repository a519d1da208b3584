interface Gestures {
  /** `typed` is the character that replaces the value, or is empty if that is still being composed. */
  begin(cell: HTMLElement, typed?: string): void;
  undo(): void;
  redo(): void;
}

const FIELDS = 'textarea, select, [contenteditable], input:not([type="checkbox"], [type="radio"])';
const CONTROLS = `${FIELDS}, input, a[href], button, summary`;

/** Listens on the grid, around the rows, and so before the listeners that move the focus and select ranges. */
export function watchGestures(scroller: HTMLElement, gestures: Gestures, signal: AbortSignal): void {
  const grid = scroller.parentElement as HTMLElement;
  const options = { capture: true, signal };
  const cellOf = (target: EventTarget | null): HTMLElement | undefined => {
    const cell = (target as Element).closest<HTMLElement>('td[data-editable]');
    return cell?.closest('.rc-scroller') === scroller ? cell : undefined;
  };
  const isControl = (target: EventTarget | null): boolean => (target as Element).closest(CONTROLS) !== null;

  const onKey = (event: KeyboardEvent): void => {
    const target = event.target as HTMLElement;
    const { key } = event;
    if (event.defaultPrevented || event.isComposing || target.closest(`${FIELDS}, .rc-editor`)) return;
    if (target.closest('.rc-grid') !== grid) return;
    const take = (): void => {
      event.preventDefault();
      event.stopPropagation();
    };
    // AltGr, which types characters, arrives as Ctrl with Alt.
    if (event.metaKey || (event.ctrlKey && !event.altKey)) {
      // On a layout without Latin letters, the key's place decides.
      const letter = /^[a-z]$/i.test(key) ? key.toLowerCase() : event.code.replace('Key', '').toLowerCase();
      if (letter !== 'z' && (letter !== 'y' || event.metaKey)) return;
      take();
      gestures[letter === 'z' && !event.shiftKey ? 'undo' : 'redo']();
      return;
    }
    const cell = cellOf(target);
    if (!cell) return;
    // The composition goes on in the editor, which has the focus by then.
    if (key === 'Process' || key === 'Dead') gestures.begin(cell, '');
    // Alt with a letter is a browser's shortcut, except where it makes another character. Space ticks the row.
    const isTyped = [...key].length === 1 && key !== ' ' && !(event.altKey && !event.ctrlKey && /[a-z\d]/i.test(key));
    if (!isTyped && key !== 'F2' && !(key === 'Enter' && !event.altKey && !isControl(target))) return;
    take();
    gestures.begin(cell, isTyped ? key : undefined);
  };
  grid.addEventListener('keydown', onKey, options);

  // A finger has no double click: its first tap chooses the cell, and another edits it.
  let tapped: HTMLElement | undefined;
  const noteTap = ({ target, pointerType }: PointerEvent): void => {
    const cell = cellOf(target);
    tapped = pointerType === 'touch' && cell === document.activeElement ? cell : undefined;
  };
  grid.addEventListener('pointerdown', noteTap, options);
  for (const type of ['click', 'dblclick'] as const) {
    const onClick = ({ target }: MouseEvent): void => {
      const cell = cellOf(target);
      if (cell && !isControl(target) && (type === 'dblclick' || cell === tapped)) gestures.begin(cell);
    };
    grid.addEventListener(type, onClick, { signal });
  }
}
