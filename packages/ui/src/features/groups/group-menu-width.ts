import type { Grouping } from '@rowcall/tables/protocol';
import type { Locale } from '../../base/locale/use-locale.ts';
import type { EntryMessages } from '../../base/locale/words/entries.ts';
import type { GroupMenuMessages } from '../../base/locale/words/group-menu.ts';
import { readNumber } from '../../base/parsing/read-typed.ts';
import type { BucketChoice } from './group-menu-levels.ts';

export type GroupMenuWording = Locale & { messages: GroupMenuMessages & EntryMessages };

// The server's limits.
const MOST_DIGITS = 15;
const WIDEST = 1e15;

/** The width that was typed, or the message to show. `taken` are the buckets of the column's other levels. */
export function readWidth(
  text: string,
  { scale = MOST_DIGITS }: Grouping,
  taken: readonly BucketChoice[],
  wording: GroupMenuWording,
): { value: number } | { problem: string } {
  const { messages, formats } = wording;
  const reading = readNumber(text, wording);
  if ('problem' in reading) return reading;
  const { value } = reading;
  if (Number(value) <= 0) return { problem: messages.widthNotPositive };
  if (typeof value === 'string' || value > WIDEST || Number(value.toPrecision(MOST_DIGITS)) !== value)
    return { problem: messages.widthTooLong };
  const places = Math.min(scale, MOST_DIGITS);
  if (decimalPlaces(value) > places) return { problem: messages.widthTooFine(formats.number(Number(`1e${-places}`))) };
  return taken.includes(value) ? { problem: messages.widthTaken } : { value };
}

function decimalPlaces(value: number): number {
  const [digits = '', exponent] = value.toExponential().split('e');
  return digits.replace('.', '').length - 1 - Number(exponent);
}
