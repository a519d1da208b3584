// biome-ignore-all lint/a11y/useSemanticElements: a <table> would take the styles that an app gives its tables
// biome-ignore-all lint/a11y/useFocusableInteractive: the button in each cell takes the focus
import { type KeyboardEvent, type ReactNode, useId, useState } from 'react';
import { flushSync } from 'react-dom';
import { Icon, type IconName } from '../icons/icon.tsx';
import { useLocaleWith } from '../locale/use-locale.ts';
import { englishFilterPickerMessages } from '../locale/words/filter-pickers.ts';
import { addDays, addMonths, dateOf, firstWeekday, isWritable, startOfWeek, weeksAround } from './calendar-days.ts';

interface CalendarProps {
  from: string | undefined;
  to: string | undefined;
  today: string;
  onPick(day: string): void;
}

/** A month in which a range is marked. Its days are one Tab stop, and it turns to an end that changes. */
export function Calendar({ from, to, today, onPick }: CalendarProps): ReactNode {
  const { messages, formats } = useLocaleWith(englishFilterPickerMessages);
  const titleId = useId();
  const [cursor, setCursor] = useState(from ?? to ?? today);
  const [pointed, setPointed] = useState<string>();
  const [seen, setSeen] = useState({ from, to });
  if (seen.from !== from || seen.to !== to) {
    setSeen({ from, to });
    if (cursor !== from && cursor !== to) setCursor((seen.from === from ? to : from) ?? cursor);
  }
  const weekday = firstWeekday(formats.locale);
  const weeks = weeksAround(cursor, weekday);
  const write = (day: string, options: Intl.DateTimeFormatOptions): string =>
    formats.date(dateOf(day), { calendar: 'gregory', ...options }, 'UTC');
  const [start = '', end = ''] = from ? [from, to ?? pointed ?? from].sort() : [];
  const goTo = (day: string): void => setCursor(isWritable(day) ? day : cursor);

  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const grid = event.currentTarget;
    const forward = getComputedStyle(grid).direction === 'rtl' ? -1 : 1;
    const months = event.shiftKey ? 12 : 1;
    const next = {
      ArrowRight: addDays(cursor, forward),
      ArrowLeft: addDays(cursor, -forward),
      ArrowDown: addDays(cursor, 7),
      ArrowUp: addDays(cursor, -7),
      Home: startOfWeek(cursor, weekday),
      End: addDays(startOfWeek(cursor, weekday), 6),
      PageDown: addMonths(cursor, months),
      PageUp: addMonths(cursor, -months),
    }[event.key];
    if (!next || event.altKey || event.metaKey) return;
    event.preventDefault();
    flushSync(() => goTo(next));
    grid.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
  };
  const turn = (label: string, icon: IconName, months: number): ReactNode => (
    <button
      type="button"
      className="rc-button"
      tabIndex={-1}
      aria-label={label}
      onClick={() => goTo(addMonths(cursor, months))}
    >
      <Icon name={icon} />
    </button>
  );
  const drawDay = (day: string): ReactNode =>
    day.slice(0, 7) === cursor.slice(0, 7) && (
      <button
        type="button"
        className="rc-button"
        tabIndex={day === cursor ? 0 : -1}
        aria-label={write(day, { dateStyle: 'full' })}
        aria-pressed={day === from || day === to}
        aria-current={day === today ? 'date' : undefined}
        onPointerEnter={() => setPointed(day)}
        onFocus={() => setPointed(day)}
        onClick={() => {
          setCursor(day);
          onPick(day);
        }}
      >
        {formats.number(Number(day.slice(8)))}
      </button>
    );
  return (
    <div className="rc-calendar">
      <div>
        {turn(messages.previousYear, 'first', -12)}
        {turn(messages.previousMonth, 'previous', -1)}
        <b id={titleId} aria-live="polite">
          {write(cursor, { year: 'numeric', month: 'long' })}
        </b>
        {turn(messages.nextMonth, 'next', 1)}
        {turn(messages.nextYear, 'last', 12)}
      </div>
      <div role="grid" aria-labelledby={titleId} onKeyDown={onKeyDown} onPointerLeave={() => setPointed(undefined)}>
        <div role="row">
          {weeks[1]?.map((day) => (
            <span key={day} role="columnheader" aria-label={write(day, { weekday: 'long' })}>
              {write(day, { weekday: 'narrow' })}
            </span>
          ))}
        </div>
        {weeks.map((week, row) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: cells keep their elements as the months turn, and so the focus
          <div key={row} role="row">
            {week.map((day) => (
              <span
                key={dateOf(day).getUTCDay()}
                role="gridcell"
                data-within={start <= day && day <= end ? '' : undefined}
              >
                {drawDay(day)}
              </span>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
