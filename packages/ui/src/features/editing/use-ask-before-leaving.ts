import { useEffect } from 'react';
import type { Edits } from '../../model/edits/edit-types.ts';

/** A router follows links without `beforeunload`. Changes that are still being saved go on without their page. */
export function useAskBeforeLeaving(edits: Edits, question: string): void {
  useEffect(() => {
    const ask = (event: MouseEvent): void => {
      const link = (event.target as Element).closest?.<HTMLAnchorElement>('a[href]:not([target="_blank"], [download])');
      const leaves = link?.origin === location.origin && link.pathname !== location.pathname;
      if (!leaves || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
      if (edits.unsaved().every(({ state }) => state === 'saving') || confirm(question)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    addEventListener('click', ask, true);
    return () => removeEventListener('click', ask, true);
  }, [edits, question]);
}
