import type { AnyRow } from '@rowcall/tables/protocol';
import { type ReactNode, useEffect, useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useLocale } from '../../base/locale/use-locale.ts';
import { useRegistry } from '../../base/provider/registry.ts';
import { isEqual } from '../../base/values/is-equal.ts';
import { lookUp } from '../../base/values/look-up.ts';
import { rowId } from '../../base/values/row-id.ts';
import { toJson } from '../../base/values/to-json.ts';
import { editWording } from '../../model/edits/cell-text.ts';
import { cellId } from '../../model/edits/cell-values.ts';
import type { CellAt, Edits } from '../../model/edits/edit-types.ts';
import { useSelected } from '../../model/selection/use-selection.ts';
import type { PartProps } from '../../model/table-model.ts';
import { CellEditor } from './cell-editor.tsx';
import { elementOf, focusCell, type Move, neighbourOf } from './cell-elements.ts';
import { EditBar } from './edit-bar.tsx';
import type { Session } from './editor-types.ts';
import type { OwnEditor } from './own-field.tsx';
import { cellName } from './problem-text.ts';
import { useAskBeforeLeaving } from './use-ask-before-leaving.ts';
import { watchGestures } from './watch-gestures.ts';

export { UnsavedCell } from './unsaved-cell.tsx';

interface EditingLayerProps extends PartProps<AnyRow> {
  edits: Edits;
  scroller: HTMLElement;
  cellEditors: Readonly<Record<string, OwnEditor | undefined>> | undefined;
}

/** Goes after the rows. It opens an editor over a cell, and draws the bar of changes. */
export function EditingLayer({ table, edits, scroller, cellEditors }: EditingLayerProps): ReactNode {
  const { columns = [], settings } = table.description ?? {};
  const wording = editWording(useLocale(), settings?.timeZone ?? 'UTC');
  const { kindEditors } = useRegistry();
  const [shown, setShown] = useState<{ session: Session; count: number }>();
  /** Ahead of `shown`, so that a session is saved once, whichever events close it. */
  const open = useRef<Session>(undefined);
  const opened = useRef(0);
  const ownEditorOf = ({ column }: CellAt): OwnEditor | undefined =>
    lookUp(cellEditors, column.id) ?? column.kinds.map((kind) => lookUp(kindEditors, kind)).find(Boolean);

  const focus = (at: CellAt, move: Move = 'stay'): void => {
    const cell = elementOf(scroller, at);
    if (cell) focusCell(neighbourOf(scroller, cell, move));
    else scroller.focus({ preventScroll: true });
  };
  const close = (move?: Move): void => {
    const session = open.current;
    if (!session) return;
    open.current = undefined;
    const { row, column, seen, draft } = session;
    if (move) focus(session, move);
    setShown(undefined);
    if (draft && 'text' in draft) edits.enter([{ row, column, seen, text: draft.text }], wording);
    else if (draft && (seen.unsaved || !isEqual(draft.value, seen.value)))
      edits.save([{ row, column, seen, ...draft }]);
  };
  const begin = useEffectEvent((cell: HTMLElement, typed?: string) => {
    close();
    const row = table.rows.find((one) => rowId(one) === cell.parentElement?.dataset.row);
    const column = columns.find(({ id }) => id === cell.dataset.editable);
    if (!row || !column) return;
    const at = { row, column };
    const seen = edits.see(at);
    if (seen.unsaved?.problem?.code === 'conflict') {
      const choice = `:scope > .rc-edit-bar [data-cell="${encodeURIComponent(cellId(at))}"] button`;
      const button = scroller.parentElement?.querySelector<HTMLElement>(choice);
      if (button) return button.focus();
    }
    const draft = typed && !ownEditorOf(at) ? { text: typed } : undefined;
    const session = { ...at, seen, typed: typed || undefined, replaces: typed === '', draft };
    open.current = session;
    cell.scrollIntoView?.({ block: 'nearest', inline: 'nearest' });
    // The next key must find the editor, and a phone shows its keyboard only within the tap.
    flushSync(() => setShown({ session, count: ++opened.current }));
  });
  const leave = useEffectEvent(close);
  useLayoutEffect(() => {
    const watching = new AbortController();
    watchGestures(scroller, { begin, undo: edits.undo, redo: edits.redo }, watching.signal);
    return () => {
      watching.abort();
      // What was being typed when the table left the page is saved, or kept with the other unsaved changes.
      leave();
    };
  }, [scroller, edits]);
  const list = toJson(table.state);
  // biome-ignore lint/correctness/useExhaustiveDependencies: Back and Forward bring other rows without taking the focus.
  useLayoutEffect(() => leave(open.current && 'stay'), [list]);
  // An edited row keeps its place, where it would look ticked although an action on all that match leaves it out.
  const ticksByMatch = useSelected(table.selection, (selection) => 'matching' in selection.get().request);
  const news = edits.news();
  // biome-ignore lint/correctness/useExhaustiveDependencies: each save may move a row.
  useEffect(() => {
    if (ticksByMatch) edits.regroup();
  }, [edits, ticksByMatch, news]);
  useAskBeforeLeaving(edits, wording.messages.editLeave);
  const hint = wording.messages.editHint;
  useLayoutEffect(() => {
    const element = scroller.querySelector('table');
    element?.setAttribute('aria-description', hint);
    return () => element?.removeAttribute('aria-description');
  }, [scroller, hint]);

  return (
    <>
      {shown && (
        <CellEditor
          key={shown.count}
          {...{ edits, scroller, wording, close }}
          session={shown.session}
          label={cellName(shown.session, columns, wording)}
          own={ownEditorOf(shown.session)}
        />
      )}
      <EditBar {...{ edits, columns, wording }} leaveTo={focus} />
    </>
  );
}
