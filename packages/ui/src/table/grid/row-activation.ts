import type { ComponentProps, KeyboardEvent, MouseEvent } from 'react';

const CONTROLS =
  'a[href], button, input, select, textarea, label, summary, dialog, audio, video, [tabindex]:not(td), [contenteditable], [data-editable], ' +
  '[role=button], [role=link], [role=checkbox], [role=radio], [role=switch], [role=menuitem], [role=option]';

/** The props that make a `<tr>` answer to the pointer and the keyboard, and leave its controls alone. */
export function rowActivation(activate: (event: MouseEvent | KeyboardEvent) => void): ComponentProps<'tr'> {
  return {
    tabIndex: 0,
    onClick(event) {
      const { target, currentTarget: row } = event;
      // React passes on the events of a portal, whose elements are outside the row.
      if (event.defaultPrevented || !(target instanceof Element) || !row.contains(target)) return;
      if (target.closest(CONTROLS) !== row) return;
      const selection = row.ownerDocument.getSelection();
      if (selection && !selection.isCollapsed && selection.containsNode(row, true)) return;
      activate(event);
    },
    onKeyDown(event) {
      const isOwn =
        event.target === event.currentTarget || (event.target as Element).parentElement === event.currentTarget;
      if (!isOwn || (event.key !== 'Enter' && event.key !== ' ')) return;
      event.preventDefault();
      if (!event.repeat) activate(event);
    },
  };
}
