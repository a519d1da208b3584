import type { ComponentProps } from 'react';
import { useDraft } from './use-draft.ts';

interface TypedText {
  text: string;
  /** Why the text cannot be committed. */
  problem: string | undefined;
  /** Sets the text and commits it at once. */
  submit(text: string): void;
  /** Sets the text as typing does. */
  type(text: string): void;
  inputProps: ComponentProps<'input'>;
}

/**
 * Binds one input to a draft. `undefined` is a value that was refused: the text stays, to be corrected. So does text in
 * which `check` finds a problem.
 */
export function useTypedText(
  value: string | undefined,
  onCommit: (text: string, options: { history: 'push' | 'replace' }) => void,
  delay: number,
  check: (text: string) => string | undefined,
): TypedText {
  const problemOf = (typed: string): string | undefined => (typed && typed !== sent ? check(typed) : undefined);
  const submit = (next: string): void => {
    change(next);
    if (next !== sent && !problemOf(next)) onCommit(next, send(next, next !== ''));
  };
  const { draft, sent, change, send, props } = useDraft<string>({
    applied: value,
    read: () => value ?? '',
    delay,
    onPause: submit,
    onEnter: submit,
  });
  const problem = problemOf(draft);
  return {
    text: draft,
    problem,
    submit,
    type: (text) => change(text, true),
    inputProps: {
      ...props,
      value: draft,
      'aria-invalid': problem || value === undefined ? true : undefined,
      onChange: (event) => change(event.target.value, true),
    },
  };
}
