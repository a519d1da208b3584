import { type ComponentProps, useEffect, useEffectEvent, useState } from 'react';

interface TypedText {
  text: string;
  /** Why the text cannot be committed. */
  problem: string | undefined;
  /** Sets the text and commits it at once. */
  submit(text: string): void;
  inputProps: ComponentProps<'input'>;
}

/**
 * Binds an input to a value that is costly to change. Text is committed after a pause or on Enter, and never during IME
 * composition. One spell of typing is one history entry. A value changed from outside, as by Back, replaces the text.
 * `undefined` is a value that was refused: the text stays, to be corrected. So does text in which `check` finds a problem.
 */
export function useTypedText(
  value: string | undefined,
  onCommit: (text: string, options: { history: 'push' | 'replace' }) => void,
  delay: number,
  check: (text: string) => string | undefined,
): TypedText {
  const [text, setText] = useState(value ?? '');
  const [composing, setComposing] = useState(false);
  const [committed, setCommitted] = useState(value ?? '');
  const [continuing, setContinuing] = useState(false);
  const [seen, setSeen] = useState(value ?? '');
  if (value !== undefined && value !== seen) {
    setSeen(value);
    if (value !== committed) {
      setText(value);
      setCommitted(value);
      setContinuing(false);
    }
  }

  const problemOf = (typed: string): string | undefined => (typed && typed !== committed ? check(typed) : undefined);
  const problem = problemOf(text);
  const commit = (next: string): void => {
    if (next === committed || problemOf(next)) return;
    setCommitted(next);
    setContinuing(next !== '');
    onCommit(next, { history: continuing && next !== '' ? 'replace' : 'push' });
  };
  const submit = (next: string): void => {
    setText(next);
    commit(next);
    setContinuing(false);
  };
  const onPause = useEffectEvent(commit);
  useEffect(() => {
    if (composing || text === committed) return;
    const timer = setTimeout(() => onPause(text), delay);
    return () => clearTimeout(timer);
  }, [text, committed, composing, delay]);

  return {
    text,
    problem,
    submit,
    inputProps: {
      value: text,
      'aria-invalid': problem || value === undefined ? true : undefined,
      onChange: (event) => setText(event.target.value),
      onCompositionStart: () => setComposing(true),
      onCompositionEnd: () => setComposing(false),
      onBlur: () => setContinuing(false),
      onKeyDown: (event) => {
        if (event.key !== 'Enter' || composing || event.nativeEvent.isComposing) return;
        // The table may sit inside one of the app's forms.
        event.preventDefault();
        submit(text);
      },
    },
  };
}
