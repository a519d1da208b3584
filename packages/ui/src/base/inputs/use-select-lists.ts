import { useEffect } from 'react';

/**
 * The list of a styled select is part of the page. The overlay around it would close on the Escape that closes the list,
 * and would take the focus as the option is hidden, before the browser has given it back to the select.
 */
export function useSelectLists(): void {
  useEffect(() => {
    const keep = (event: FocusEvent | KeyboardEvent): void => {
      const isClosing = !('key' in event) || event.key === 'Escape';
      if (isClosing && event.target instanceof HTMLOptionElement) event.stopPropagation();
    };
    const listening = new AbortController();
    for (const type of ['keydown', 'focusout'] as const)
      addEventListener(type, keep, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
}
