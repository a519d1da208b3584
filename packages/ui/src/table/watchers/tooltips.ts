/** Milliseconds. */
const DELAY = 350;
const GAP = 6;

const CELL = '.rc-table > * > tr > [data-column]';

let watchers = 0;
let stop: AbortController;

/**
 * Shows the whole of a text that is cut, and shows a `title` to the keyboard and to touch, which browsers do only for a
 * mouse. One tooltip serves all tables on the page, and their menus.
 */
export function watchTooltips(signal: AbortSignal): void {
  signal.addEventListener('abort', () => --watchers === 0 && stop.abort());
  if (watchers++ > 0) return;
  stop = new AbortController();
  const tip = Object.assign(document.createElement('div'), {
    className: 'rc-tooltip',
    role: 'tooltip',
    popover: 'manual',
    dir: 'auto',
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  let anchor: HTMLElement | undefined;
  const hide = (): void => {
    clearTimeout(timer);
    anchor = undefined;
    tip.remove();
  };
  const show = (found: Found | undefined, delay: number): void => {
    if (found && found.element === anchor) return;
    hide();
    anchor = found?.element;
    if (found) timer = setTimeout(() => place(tip, found), delay);
  };
  const on = <Type extends keyof DocumentEventMap>(
    type: Type,
    handle: (target: HTMLElement, event: DocumentEventMap[Type]) => void,
  ): void => {
    const listener = (event: DocumentEventMap[Type]): void => {
      const target = event.target instanceof Element ? event.target : document.body;
      if (!tip.contains(target)) handle(target as HTMLElement, event);
    };
    document.addEventListener(type, listener, { capture: true, passive: true, signal: stop.signal });
  };
  on('pointerover', (target, { pointerType }) => {
    if (pointerType !== 'touch') show(target.closest('[title]') ? undefined : cutText(target), DELAY);
  });
  on('pointerup', (target, { pointerType }) => {
    // A tap on a control does what the control does.
    const isFree = !target.closest('a, label, input, button:not([aria-disabled="true"])');
    if (pointerType === 'touch' && isFree) show(titleOf(target.closest('[title]')) ?? cutText(target), 0);
  });
  on('pointerdown', hide);
  on('focusin', (target) => {
    if (!target.matches(':focus-visible')) return;
    const titled = target.matches('[title], .rc-scroller, tr') ? target : target.querySelector('[title]');
    show(cutText(target) ?? titleOf(titled), DELAY);
  });
  on('focusout', (target) => (anchor?.contains(target) || target.contains(anchor ?? null)) && hide());
  on('keydown', hide);
  // The focus scrolls its cell into view before the tooltip is shown.
  on('scroll', () => tip.isConnected && hide());
  stop.signal.addEventListener('abort', hide);
}

interface Found {
  element: HTMLElement;
  text: string;
}

function titleOf(element: Element | null): Found | undefined {
  return element instanceof HTMLElement && element.title ? { element, text: element.title } : undefined;
}

function cutText(target: HTMLElement): Found | undefined {
  const cell = target.closest<HTMLElement>(CELL);
  const content = cell?.matches('th') ? cell.querySelector<HTMLElement>('.rc-header-label') : cell;
  if (!cell || !content?.contains(target)) return undefined;
  const isCut = (one: Element): boolean => one.scrollWidth > one.clientWidth + 1 && one.clientWidth > 1;
  if (![content, ...content.querySelectorAll('*')].some(isCut)) return undefined;
  const items = [...content.querySelectorAll('li:not(.rc-more)')].map((item) => item.textContent);
  // biome-ignore lint/performance/useDomNodeTextContent: it keeps the line breaks, and leaves out what is not drawn.
  return { element: cell, text: items.length > 0 ? items.join(', ') : content.innerText };
}

function place(tip: HTMLElement, { element, text }: Found): void {
  const host = element.isConnected && element.closest('.rc-root, .rc-portal');
  if (!host || !text) return;
  tip.textContent = text;
  tip.style.translate = '';
  host.append(tip);
  tip.showPopover?.();
  const [at, own] = [element.getBoundingClientRect(), tip.getBoundingClientRect()];
  const x = Math.min(document.documentElement.clientWidth - own.width - GAP, at.left + (at.width - own.width) / 2);
  const y =
    at.top - own.height - GAP >= 0
      ? at.top - own.height - GAP
      : Math.min(at.bottom + GAP, innerHeight - own.height - GAP);
  tip.style.translate = `${Math.round(Math.max(GAP, x))}px ${Math.round(Math.max(0, y))}px`;
}
