import type { ReactNode } from 'react';
import { Icon } from '../icons/icon.tsx';
import { useLocale } from '../locale/use-locale.ts';
import { parseDay, writeDay } from '../parsing/parse-day.ts';

/** The browser's calendar, for pointers. Keyboards and screen readers have the text input. */
export function DayPicker({ text, onChange }: { text: string; onChange(text: string): void }): ReactNode {
  const { formats } = useLocale();
  const day = parseDay(text, formats);
  return (
    <span className="rc-day-picker" aria-hidden="true">
      <Icon name="calendar" />
      <input
        type="date"
        tabIndex={-1}
        max="9999-12-31"
        value={'value' in day ? day.value : ''}
        onClick={(event) => event.currentTarget.showPicker?.()}
        onChange={({ target }) => onChange(target.value && writeDay(target.value, formats))}
      />
    </span>
  );
}
