import { useEffect } from 'react';

/** The list of a styled select is part of the page, so the Escape that closes it would also close the overlay around it. */
export function useSelectEscape(): void {
  useEffect(() => {
    const keep = (event: KeyboardEvent): void => {
      if (event.key === 'Escape' && event.target instanceof HTMLOptionElement) event.stopPropagation();
    };
    addEventListener('keydown', keep, true);
    return () => removeEventListener('keydown', keep, true);
  }, []);
}
