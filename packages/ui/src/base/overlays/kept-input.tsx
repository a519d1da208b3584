import { Fragment, type ReactNode, useEffect, useRef, useState } from 'react';
import { useLocaleWith } from '../locale/use-locale.ts';
import { englishChangeMessages } from '../locale/words/changes.ts';
import { type FieldValues, fillFields, NATIVE_FIELDS, readFields } from './native-fields.ts';

/** Outside React, because Back can take the whole table away. Only a browser writes to it. */
const drafts = new Map<string, FieldValues>();

export function forgetInput(id: string): void {
  drafts.delete(id);
}

interface KeptInputProps {
  /** The same for each opening of one form, on one record, by one user. */
  id: string;
  /** Resets what the fields' owner holds outside `children`, which are mounted afresh. */
  onStartOver?(): void;
  children: ReactNode;
}

/** Keeps the fields that were changed until `forgetInput`, and fills them in when the form opens again. */
export function KeptInput({ id, onStartOver, children }: KeptInputProps): ReactNode {
  const { messages } = useLocaleWith(englishChangeMessages);
  const holder = useRef<HTMLDivElement>(null);
  const initial = useRef<FieldValues>(undefined);
  const [isRestored, setRestored] = useState(drafts.has(id));
  const [round, setRound] = useState(0);
  const [edits, setEdits] = useState(0);

  useEffect(() => {
    if (!holder.current) return;
    initial.current = readFields(holder.current);
    void fillFields(holder.current, drafts.get(id) ?? new Map());
    if (round > 0) holder.current.querySelector<HTMLElement>(NATIVE_FIELDS)?.focus();
    // A reload would empty the memory that the input is kept in.
    const warn = (event: Event): void => void (drafts.has(id) && event.preventDefault());
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [id, round]);
  // Read once the change is drawn, because one control may write to another, as a calendar does.
  useEffect(() => {
    if (edits === 0 || !holder.current) return;
    const changed = [...readFields(holder.current)].filter(([key, value]) => value !== initial.current?.get(key));
    if (changed.length > 0) drafts.set(id, new Map(changed));
    else drafts.delete(id);
  }, [id, edits]);

  const startOver = (): void => {
    forgetInput(id);
    setRestored(false);
    setRound(round + 1);
    onStartOver?.();
  };
  return (
    <div ref={holder} className="rc-kept" onChange={() => setEdits((count) => count + 1)}>
      <Fragment key={round}>{children}</Fragment>
      {isRestored && (
        <p className="rc-dialog-note">
          {messages.draftKept}
          <button type="button" className="rc-button" data-variant="link" onClick={startOver}>
            {messages.startOver}
          </button>
        </p>
      )}
    </div>
  );
}
