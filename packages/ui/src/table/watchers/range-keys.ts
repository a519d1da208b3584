import {
  type Area,
  addressAt,
  areaOf,
  isSameCell,
  placeOf,
  rangeBetween,
  sizeOf,
} from '../../features/ranges/cell-range.ts';
import { type CommandContext, copy, type Fill, fill, fillWith, paste } from '../../features/ranges/range-commands.ts';
import { clipOf, giveClip } from '../../features/ranges/system-clipboard.ts';
import { isTextField, ownsKeys, PAGE_ROWS } from './cell-stops.ts';
import { addressOf, cellAround, showHead } from './range-cells.ts';

/** The built-in fields whose text is the value. That of a list only searches it. */
const EDITOR_TEXT = '.rc-editor-line > input, .rc-editor > textarea:has(+ [data-keys])';

/** The keys and the clipboard's events of a range. Without a range, they act on the cell that has the focus. */
export function watchRangeKeys(scroller: HTMLElement, context: () => CommandContext, signal: AbortSignal): void {
  const { store } = context();
  /** The range that an event is meant for. */
  const rangeOf = (event: Event): ReturnType<typeof rangeBetween> => {
    const focused = document.activeElement;
    if (event.defaultPrevented || !focused || isTextField(focused) || ownsKeys(focused)) return undefined;
    const { sheet, range } = store.get();
    const cell = addressOf(cellAround(scroller, focused));
    return cell ? (range ?? rangeBetween(sheet, cell, cell)) : focused === scroller ? range : undefined;
  };
  const selected = (event: Event): Area | undefined => areaOf(store.get().sheet, rangeOf(event));
  const isEditable = (): boolean => context().edits !== undefined;

  /** Gives whether the key was one of a range. */
  const press = (event: KeyboardEvent): boolean => {
    const { sheet } = store.get();
    const range = rangeOf(event);
    const area = areaOf(sheet, range);
    const [anchor, head] = range ? [placeOf(sheet, range.anchor), placeOf(sheet, range.head)] : [];
    if (!range || !area || !anchor || !head || event.altKey || event.isComposing) return false;
    const command = event.ctrlKey || event.metaKey ? commandOf(event) : undefined;
    const step = event.shiftKey ? stepOf(event, getComputedStyle(scroller).direction === 'rtl') : undefined;
    const source: Fill | false =
      (command === 'd' && area.rows.length > 1 && 'down') ||
      (command === 'r' && area.columns.length > 1 && 'across') ||
      (command === 'enter' && sizeOf(area) > 1 && anchor);
    if (step) {
      document.getSelection()?.removeAllRanges();
      store.select(range.anchor, addressAt(sheet, head.row + step[0], head.column + step[1]));
      showHead(scroller, store);
    } else if (event.shiftKey) return false;
    else if (event.key === 'Escape' && store.get().range) store.clear();
    else if (command === 'a') {
      document.getSelection()?.removeAllRanges();
      store.cover({ rows: [...sheet.rows.keys()], columns: [...sheet.columns.keys()] }, range.anchor);
    } else if (!isEditable()) return false;
    else if (source) !event.repeat && fill(area, source, context());
    else if (!command && /^(Delete|Backspace)$/.test(event.key)) !event.repeat && fillWith(area, '', context());
    else return false;
    return true;
  };

  const onKey = (event: KeyboardEvent): void => {
    if (!/^(Shift|Control|Meta|Alt)$/.test(event.key) && !event.repeat) context().tell(undefined);
    // At an edge the focus has nowhere to go, and the range still ends.
    if (!event.shiftKey && stepOf(event, false) && !isTextField(event.target as Element)) store.clear();
    if (!press(event)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  scroller.addEventListener('keydown', onKey, { capture: true, signal });
  // The editor lies beside the rows. It is left without saving, so that its cell is part of the one edit.
  const onEditorKey = (event: KeyboardEvent): void => {
    const { area } = store.get();
    const field = event.target as HTMLInputElement;
    const isFill = event.key === 'Enter' && (event.ctrlKey || event.metaKey) && !event.isComposing;
    if (!isFill || !area || sizeOf(area) < 2 || !field.matches(EDITOR_TEXT)) return;
    event.preventDefault();
    event.stopPropagation();
    const { value } = field;
    field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true, cancelable: true }));
    fillWith(area, value, context());
  };
  scroller.parentElement?.addEventListener('keydown', onEditorKey, { capture: true, signal });
  scroller.addEventListener(
    'focusin',
    ({ target }) => {
      const cell = addressOf(cellAround(scroller, target));
      if (target !== scroller && !isSameCell(cell, store.get().range?.anchor)) store.clear();
    },
    { signal },
  );

  // A browser sends these to wherever text was last selected, which need not have the focus.
  const on = (type: string, handle: (event: ClipboardEvent, area: Area) => void): void => {
    const listener = (event: Event): void => {
      const area = selected(event);
      if (area) handle(event as ClipboardEvent, area);
    };
    document.addEventListener(type, listener, { signal });
  };
  const hasSelectedText = (): boolean => !store.get().range && document.getSelection()?.isCollapsed === false;
  on('copy', (event, area) => hasSelectedText() || giveClip(event, copy(area, context())));
  on('cut', (event, area) => {
    if (hasSelectedText()) return;
    giveClip(event, copy(area, context()));
    if (isEditable()) fillWith(area, '', context());
  });
  on('paste', (event, area) => {
    event.preventDefault();
    paste(area, clipOf(event), context());
  });
  // Safari offers these commands outside a text only to a page that cancels their announcements.
  for (const type of ['beforecopy', 'beforecut', 'beforepaste']) on(type, (event) => event.preventDefault());
}

/** On a keyboard without Latin letters, a shortcut goes by the place of its key. */
function commandOf({ key, code }: KeyboardEvent): string {
  return (/^[ -~]+$/.test(key) ? key : code.replace('Key', '')).toLowerCase();
}

function stepOf({ key, ctrlKey, metaKey }: KeyboardEvent, isRtl: boolean): [rows: number, columns: number] | undefined {
  const all = Number.POSITIVE_INFINITY;
  const toEnd = ctrlKey || metaKey;
  const down = toEnd ? all : 1;
  const right = isRtl ? -down : down;
  const steps: Record<string, [number, number]> = {
    ArrowUp: [-down, 0],
    ArrowDown: [down, 0],
    ArrowLeft: [0, -right],
    ArrowRight: [0, right],
    PageUp: [-PAGE_ROWS, 0],
    PageDown: [PAGE_ROWS, 0],
    Home: [toEnd ? -all : 0, -all],
    End: [toEnd ? all : 0, all],
  };
  return steps[key];
}
