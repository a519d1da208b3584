import { type KeyboardEvent, type ReactNode, useEffect, useId, useLayoutEffect, useRef, useState } from 'react';
import { type EditWording, readValue } from '../../model/edits/cell-text.ts';
import type { Edits } from '../../model/edits/edit-types.ts';
import type { Move } from './cell-elements.ts';
import type { Draft, Session } from './editor-types.ts';
import { ListField } from './list-field.tsx';
import { type OwnEditor, OwnField } from './own-field.tsx';
import { TextField } from './text-field.tsx';
import { useOverCell } from './use-over-cell.ts';

interface CellEditorProps {
  session: Session;
  edits: Edits;
  scroller: HTMLElement;
  label: string;
  wording: EditWording;
  own: OwnEditor | undefined;
  /** Saves the session's draft, if it has one. Without a `move`, the focus has already gone elsewhere. */
  close(move?: Move): void;
}

const CONTROLS = ':is(input, textarea, select, button, [tabindex]):not([tabindex="-1"], :disabled)';

/** The frame of every editor: its place, its keys, and what leaving it does. It is outside the row, and so outlasts it. */
export function CellEditor({ session, edits, scroller, label, wording, own, close }: CellEditorProps): ReactNode {
  const { column } = session;
  const panel = useRef<HTMLDivElement>(null);
  const leaving = useRef<ReturnType<typeof setTimeout>>(undefined);
  const id = useId();
  const [problem, setProblem] = useState<string>();
  useOverCell(panel, scroller, session);
  useLayoutEffect(() => edits.hold(), [edits]);
  useLayoutEffect(() => {
    const control = panel.current?.querySelector<HTMLInputElement>(CONTROLS) ?? panel.current;
    control?.focus({ preventScroll: true });
    if (control instanceof HTMLTextAreaElement || (control instanceof HTMLInputElement && control.type === 'text'))
      control.setSelectionRange(session.replaces ? 0 : control.value.length, control.value.length);
  }, [session]);
  useEffect(() => {
    const askFirst = (event: Event): unknown => session.draft && event.preventDefault();
    addEventListener('beforeunload', askFirst);
    return () => {
      removeEventListener('beforeunload', askFirst);
      clearTimeout(leaving.current);
    };
  }, [session]);

  const finish = (move: Move): void => {
    const { draft } = session;
    const reading =
      draft && 'text' in draft && column.editing?.type !== 'relation' && readValue(column, draft.text, wording);
    if (reading && 'problem' in reading) setProblem(reading.problem);
    else close(move);
  };
  const cancel = (): void => {
    session.draft = undefined;
    close('stay');
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey } = event;
    const target = event.target as HTMLElement;
    // Safari ends a composition before its last key arrives, which then has only this code.
    if (event.defaultPrevented || event.nativeEvent.isComposing || event.keyCode === 229) return;
    if (!panel.current?.contains(target) || (key === 'Enter' && target.matches('button'))) return;
    if (key === 'Tab') {
      const controls = [...panel.current.querySelectorAll(CONTROLS)];
      if (controls.includes(target) && controls[controls.indexOf(target) + (shiftKey ? -1 : 1)]) return;
    }
    if (key === 'Escape') cancel();
    else if (key === 'Enter') finish(shiftKey ? 'up' : 'down');
    else if (key === 'Tab') finish(shiftKey ? 'previous' : 'next');
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const onDraft = (draft: Draft | undefined): void => {
    session.draft = draft;
    setProblem(undefined);
  };
  const field = { session, label, wording, onDraft, finish, problemId: problem && id };
  const isList = !own && /choice|boolean|relation/.test(column.editing?.type ?? '');
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it hears the events of the controls inside it.
    <div
      ref={panel}
      className="rc-editor"
      tabIndex={-1}
      onKeyDown={onKeyDown}
      onMouseDown={(event) =>
        (event.target as Element).closest('[role="option"], .rc-editor-buttons') && event.preventDefault()
      }
      // React also reports the focus of an own editor's portals, which is why leaving is judged a moment later.
      onFocus={() => clearTimeout(leaving.current)}
      onBlur={() => {
        leaving.current = setTimeout(() => panel.current?.contains(document.activeElement) || close());
      }}
    >
      {/* On a card, the editor covers the cell's label. */}
      <p className="rc-editor-note rc-editor-title" aria-hidden="true">
        {label}
      </p>
      {own ? (
        <OwnField {...field} editor={own} cancel={cancel} />
      ) : isList ? (
        <ListField {...field} edits={edits} />
      ) : (
        <TextField {...field} />
      )}
      {problem && (
        <p id={id} className="rc-problem" role="alert">
          {problem}
        </p>
      )}
      <div className="rc-editor-buttons">
        <button type="button" className="rc-button" data-variant="outline" tabIndex={-1} onClick={cancel}>
          {wording.messages.cancel}
        </button>
        {!isList && (
          <button
            type="button"
            className="rc-button"
            data-variant="primary"
            tabIndex={-1}
            onClick={() => finish('stay')}
          >
            {wording.messages.editSave}
          </button>
        )}
      </div>
    </div>
  );
}
