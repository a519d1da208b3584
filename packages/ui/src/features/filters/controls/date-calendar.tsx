import type { ReactNode } from 'react';
import { Calendar } from '../../../base/inputs/calendar.tsx';
import { writeDay } from '../../../base/parsing/parse-day.ts';
import { parseMoment } from '../../../base/parsing/parse-moment.ts';
import type { Condition } from './condition.ts';
import type { Editing } from './read-condition.ts';

interface DateCalendarProps {
  editing: Editing;
  condition: Condition;
  onChange(condition: Condition, typed?: boolean): void;
}

/** Shows a condition's typed dates, and writes those that are picked. A range takes two picks, in either order. */
export function DateCalendar({ editing, condition, onChange }: DateCalendarProps): ReactNode {
  const { formats, timeZone } = editing.wording;
  const { mode, texts } = condition;
  const [from, to] = texts.map((text) => {
    const reading = parseMoment(text, formats);
    return 'value' in reading ? String(reading.value) : undefined;
  });
  const isRange = mode === 'between';
  const pick = (day: string): void => {
    const text = writeDay(day, formats);
    if (!isRange || !from || to) onChange({ mode, texts: [text, ''], chosen: [] }, isRange);
    else onChange({ mode, texts: day < from ? [text, texts[0]] : [texts[0], text], chosen: [] });
  };
  return <Calendar from={from} to={isRange ? to : from} today={formats.day(new Date(), timeZone)} onPick={pick} />;
}
