import { type ComponentProps, type KeyboardEvent, type ReactNode, useLayoutEffect, useRef } from 'react';
import { Icon } from '../icons/icon.tsx';
import { useLocaleWith } from '../locale/use-locale.ts';
import { englishFilterPickerMessages } from '../locale/words/filter-pickers.ts';

interface TokenInputProps {
  tokens: readonly string[];
  /** What is typed after the tokens. */
  text: string;
  input: ComponentProps<'input'>;
  /** Asks for the text to be made a token. */
  onAdd(): void;
  onChange(tokens: readonly string[], text: string, typed: boolean): void;
}

/**
 * Values as tokens before an input, which is their one Tab stop. Enter makes a token, Backspace takes the last one back to
 * be edited, and the arrow keys reach the others.
 */
export function TokenInput({ tokens, text, input, onAdd, onChange }: TokenInputProps): ReactNode {
  const { messages } = useLocaleWith(englishFilterPickerMessages);
  const box = useRef<HTMLDivElement>(null);
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (box.current && tokens.length > 0) box.current.scrollTop = box.current.scrollHeight;
  }, [tokens.length]);
  const remove = (index: number): void => {
    field.current?.focus();
    onChange(tokens.toSpliced(index, 1), text, false);
  };
  const step = (event: KeyboardEvent<HTMLElement>, index: number): void => {
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    const isBack = (event.key === 'ArrowLeft') !== (getComputedStyle(event.currentTarget).direction === 'rtl');
    box.current?.querySelectorAll<HTMLElement>('button, input')[index + (isBack ? -1 : 1)]?.focus();
  };
  const onInputKey = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Enter' && text.trim()) {
      event.preventDefault();
      onAdd();
    } else if (event.key === 'Backspace' && !text && tokens.length > 0 && !event.repeat) {
      event.preventDefault();
      onChange(tokens.slice(0, -1), tokens.at(-1) ?? '', true);
    } else if (event.currentTarget.selectionEnd === 0) step(event, tokens.length);
  };
  return (
    <div ref={box} className="rc-tokens">
      {tokens.map((token, index) => (
        <span key={token} className="rc-token">
          <bdi>{token}</bdi>
          <button
            type="button"
            className="rc-button"
            tabIndex={-1}
            aria-label={messages.removeValue(token)}
            onClick={() => remove(index)}
            onKeyDown={(event) => {
              if (event.key !== 'Backspace' && event.key !== 'Delete') return step(event, index);
              event.preventDefault();
              remove(index);
            }}
          >
            <Icon name="close" />
          </button>
        </span>
      ))}
      <input
        {...input}
        ref={field}
        value={text}
        enterKeyHint="enter"
        onChange={(event) => onChange(tokens, event.target.value, true)}
        onKeyDown={onInputKey}
      />
    </div>
  );
}
