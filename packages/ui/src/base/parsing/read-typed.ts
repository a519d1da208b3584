import type { Formats } from '../locale/formats.ts';
import type { EntryMessages } from '../locale/words/entries.ts';
import { writeDay } from './parse-day.ts';
import { parseDuration } from './parse-duration.ts';
import { parseMoment } from './parse-moment.ts';
import { parseNumber } from './parse-number.ts';
import { parseTime } from './parse-time.ts';
import { splitCells } from './pasted-cells.ts';
import { INVALID } from './typed-characters.ts';

interface Words {
  formats: Formats;
  messages: EntryMessages;
}

/** The number that was typed in a filter or a form, or the message to show. */
export function readNumber(
  text: string,
  { formats, messages }: Words,
): { value: number | string } | { problem: string } {
  if (splitCells(text).length > 1) return { problem: messages.severalNumbers };
  const reading = parseNumber(text, formats);
  if ('value' in reading) return reading;
  const message = reading.problem === 'invalid' ? messages.notANumber : messages.ambiguousNumber;
  return { problem: message(shorten(text), formats.number(1234.5)) };
}

/** The day, or with a `timeZone` the day or the instant, that was typed in a filter or a form, or the message to show. */
export function readDate(
  text: string,
  { formats, messages }: Words,
  timeZone?: string,
): { value: string | Date } | { problem: string } {
  const reading = parseMoment(text, formats, timeZone);
  if ('value' in reading) return reading;
  if (reading.problem === 'clockChange') return { problem: messages.ambiguousTime(shorten(text)) };
  const message = reading.problem === 'invalid' ? messages.notADate : messages.ambiguousDate;
  return { problem: message(shorten(text), exampleDay(formats)) };
}

/** The time of day that was typed in a filter, or the message to show. */
export function readTime(text: string, { formats, messages }: Words): { value: string } | { problem: string } {
  const reading = splitCells(text).length > 1 ? INVALID : parseTime(text, formats);
  return 'value' in reading ? reading : { problem: messages.notATime(shorten(text), exampleClock('time', formats)) };
}

/** The duration that was typed in a filter, or the message to show. */
export function readDuration(text: string, { formats, messages }: Words): { value: string } | { problem: string } {
  const reading = splitCells(text).length > 1 ? INVALID : parseDuration(text, formats);
  if ('value' in reading) return reading;
  const message = reading.problem === 'invalid' ? messages.notADuration : messages.ambiguousDuration;
  return { problem: message(shorten(text), exampleClock('duration', formats)) };
}

/** Without the dot of an abbreviation at its end, since it ends a sentence. */
export function exampleClock(type: 'time' | 'duration', formats: Formats): string {
  const value = type === 'time' ? '13:30' : 'PT3H30M';
  return formats[type](value)?.replace(/\.$/, '') ?? value;
}

export function exampleDay(formats: Formats): string {
  return writeDay('2025-12-31', formats);
}

function shorten(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}
