import { type DOMAttributes, useEffect, useEffectEvent, useState } from 'react';

interface DraftOptions<Draft> {
  /** Identifies the value that applies. `undefined` is one that was refused, which leaves the draft to be corrected. */
  applied: string | undefined;
  /** The draft of the value that applies: at first, and in place of `current` after a change from outside, as by Back. */
  read(current?: Draft): Draft;
  delay: number;
  onPause(draft: Draft): void;
  onEnter(draft: Draft): void;
}

interface Drafting<Draft> {
  draft: Draft;
  /** Identifies the last value that was sent, or that came from outside. */
  sent: string;
  isComposing: boolean;
  /** Replaces the draft. If it was `typed` the pause starts again, and otherwise it is called off. */
  change(draft: Draft, typed?: boolean): void;
  /** Records that a value is being sent, and gives its place in the history: one spell of typing is one entry. */
  send(value: string, isTyped: boolean): { history: 'push' | 'replace' };
  /** For the input, or for an element around several. */
  props: Required<Pick<DOMAttributes<Element>, 'onCompositionStart' | 'onCompositionEnd' | 'onBlur' | 'onKeyDown'>>;
}

/** What is being typed for a value that is costly to change. It is handed over after a pause or on Enter, and never during IME composition. */
export function useDraft<Draft>({ applied, read, delay, onPause, onEnter }: DraftOptions<Draft>): Drafting<Draft> {
  const [held, setHeld] = useState(() => ({ draft: read(), typed: false }));
  const [isComposing, setComposing] = useState(false);
  const [isSpell, setSpell] = useState(false);
  const [sent, setSent] = useState(applied ?? '');
  const [seen, setSeen] = useState(sent);
  const change = (draft: Draft, typed = false): void => setHeld({ draft, typed });
  if (applied !== undefined && applied !== seen) {
    setSeen(applied);
    if (applied !== sent) {
      setSent(applied);
      setSpell(false);
      change(read(held.draft));
    }
  }

  const pause = useEffectEvent(onPause);
  useEffect(() => {
    if (!held.typed || isComposing) return;
    const timer = setTimeout(() => pause(held.draft), delay);
    return () => clearTimeout(timer);
  }, [held, isComposing, delay]);

  return {
    draft: held.draft,
    sent,
    isComposing,
    change,
    send(value, isTyped) {
      setSent(value);
      setSpell(isTyped);
      return { history: isTyped && isSpell ? 'replace' : 'push' };
    },
    props: {
      onCompositionStart: () => setComposing(true),
      onCompositionEnd: () => setComposing(false),
      onBlur: () => setSpell(false),
      onKeyDown(event) {
        const isEnter = event.key === 'Enter' && !isComposing && !event.nativeEvent.isComposing;
        if (!isEnter || event.defaultPrevented || !(event.target instanceof HTMLInputElement)) return;
        // The table may sit inside one of the app's forms.
        event.preventDefault();
        onEnter(held.draft);
        setSpell(false);
      },
    },
  };
}
