import { type ReactNode, useEffect, useState } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { infinityText } from '../../base/locale/calendar.ts';
import { useLocale } from '../../base/locale/use-locale.ts';
import { bytesText, toJson } from '../../base/values/to-json.ts';
import { isList } from './draw-value.tsx';

const FEEDBACK_TIME = 2500;

/** Copies the value itself, not its formatted text, and shows and announces whether that worked. */
export function CopyButton({ value }: { value: unknown }): ReactNode {
  const { messages } = useLocale();
  // An object, so that a second copy starts the time again.
  const [feedback, setFeedback] = useState<{ outcome: 'copied' | 'copyFailed' }>();
  useEffect(() => {
    if (!feedback) return;
    const timer = setTimeout(() => setFeedback(undefined), FEEDBACK_TIME);
    return () => clearTimeout(timer);
  }, [feedback]);
  const text = plainText(value);
  const copy = async (): Promise<void> => {
    try {
      // Outside a secure context there is no clipboard, which throws here too.
      await navigator.clipboard.writeText(text);
      setFeedback({ outcome: 'copied' });
    } catch {
      setFeedback({ outcome: 'copyFailed' });
    }
  };
  return (
    <span className="rc-copy" data-outcome={feedback?.outcome}>
      <button type="button" className="rc-button" aria-label={messages.copy(text)} onClick={copy}>
        <Icon name={feedback ? feedback.outcome : 'copy'} />
      </button>
      <span aria-live="polite">{feedback && messages[feedback.outcome]}</span>
    </span>
  );
}

function plainText(value: unknown): string {
  if (value instanceof Date) return infinityText(value) ?? value.toJSON() ?? '';
  if (value instanceof Uint8Array) return bytesText(value);
  if (isList(value)) return value.map(plainText).join(', ');
  return typeof value === 'object' && value !== null ? toJson(value) : String(value);
}
