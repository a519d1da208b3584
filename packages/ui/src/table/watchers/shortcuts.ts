import { focusTarget } from '../../base/overlays/root-element.ts';
import { isTextField } from './cell-stops.ts';

const OVERLAYS = 'dialog, [role="dialog"], [role="alertdialog"], [role="menu"], [role="listbox"]';

/** `/` goes to the search, and Escape calls `clearSelection`, while the focus is in the table or in nothing that takes keys. */
export function watchShortcuts(root: HTMLElement, clearSelection: () => void, signal: AbortSignal): void {
  const onKey = (event: KeyboardEvent): void => {
    const { key, target } = event;
    if (!(target instanceof HTMLElement) || event.defaultPrevented || event.metaKey || event.ctrlKey !== event.altKey)
      return;
    if (isTextField(target) || target.matches('select, [role="separator"], [aria-haspopup][aria-expanded="true"]'))
      return;
    if ((target.closest('.rc-root') ?? root) !== root || target.closest(OVERLAYS) !== root.closest(OVERLAYS)) return;
    const search = key === '/' ? root.querySelector<HTMLInputElement>('.rc-search input') : null;
    if (search && search.checkVisibility?.() !== false) {
      event.preventDefault();
      search.focus();
      search.select();
    }
    if (key !== 'Escape' || !(root.contains(target) || target === document.body)) return;
    if (target.closest('.rc-selection')) focusTarget(null, root)?.focus({ preventScroll: true });
    clearSelection();
  };
  document.addEventListener('keydown', onKey, { signal });
}
