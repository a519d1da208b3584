import type { Choice } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { infinityText } from '../../base/locale/calendar.ts';
import type { Numeric } from '../../base/locale/formats.ts';
import { bytesText, toJson } from '../../base/values/to-json.ts';
import { Badge } from './badge.tsx';
import type { CellContext } from './cell-context.ts';
import { drawDate } from './draw-date.tsx';

const SHOWN_BYTES = 16;

/** A list on one line shows at most so many items, and stops after so many characters. */
const [SHOWN_ITEMS, SHOWN_CHARACTERS] = [3, 18];

// A function here that returns `undefined` was given a value of another type, such as a fallback.

export function drawNull({ messages }: CellContext): ReactNode {
  return <span className="rc-null">{messages.nullValue}</span>;
}

export function drawByType(value: unknown, context: CellContext): ReactNode {
  if (value === null || value === undefined) return drawNull(context);
  if (value instanceof Date) return drawDate(value, undefined, context) ?? infinityText(value) ?? drawNull(context);
  return drawList(value, context) ?? textOf(value, context);
}

/** The words for a value: the label of its choice, if it has one. */
export function textOf(value: unknown, context: CellContext): string {
  const { messages, formats, timeZone } = context;
  const choice = choiceOf(value, context);
  if (choice) return context.translate(choice.label);
  if (value === null || value === undefined) return messages.nullValue;
  if (typeof value === 'boolean') return value ? messages.yes : messages.no;
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? messages.nullValue : formats.date(value, 'dateTime', timeZone);
  if (isList(value)) return value.map((item) => textOf(item, context)).join(', ');
  if (value instanceof Uint8Array) {
    if (value.length <= SHOWN_BYTES) return bytesText(value);
    const size = formats.number(value.length, { style: 'unit', unit: 'byte', unitDisplay: 'long' });
    return `${bytesText(value.subarray(0, SHOWN_BYTES))}… (${size})`;
  }
  return typeof value === 'object' ? toJson(value) : String(value);
}

export function choiceOf(value: unknown, { cell }: CellContext): Choice | undefined {
  // The choices of a computed column are texts, whatever its callback gives.
  return cell.column.choices?.find(
    (known) => known.value === (typeof known.value === 'string' && typeof value === 'number' ? String(value) : value),
  );
}

export function drawChoice(value: unknown, context: CellContext, icons?: ReactNode): ReactNode | undefined {
  const choice = choiceOf(value, context);
  if (!choice && typeof value !== 'boolean') return undefined;
  return (
    <Badge color={choice?.color}>
      {icons}
      {textOf(value, context)}
    </Badge>
  );
}

/** A list of lists is shown as JSON, which keeps where each starts and ends. */
export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value) && !value.some(Array.isArray);
}

export function drawList(
  values: unknown,
  context: CellContext,
  drawItem?: (value: unknown) => ReactNode | undefined,
): ReactNode | undefined {
  if (!isList(values)) return undefined;
  if (values.length === 0) return drawNull(context);
  const shown = context.cell.column.wrap ? values.length : shownCount(values, context);
  const others = values.slice(shown);
  return (
    <ul className="rc-list">
      {values.map((value, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: values may repeat, and items hold no state.
        <li key={index} className={index < shown ? undefined : 'rc-unseen'}>
          {drawItem?.(value) ?? drawByType(value, context)}
        </li>
      ))}
      {others.length > 0 && (
        <li className="rc-more" aria-hidden="true" title={textOf(others, context)}>
          +{context.formats.number(others.length)}
        </li>
      )}
    </ul>
  );
}

/** It goes by the text and not by the room, so that the server draws the same. */
function shownCount(values: readonly unknown[], context: CellContext): number {
  let count = Math.min(values.length, SHOWN_ITEMS);
  while (count > 1 && textOf(values.slice(0, count), context).length > SHOWN_CHARACTERS + 2 * (count - 1)) count--;
  return count;
}

export function drawNumber(
  value: unknown,
  format: Intl.NumberFormatOptions | undefined,
  { formats }: CellContext,
): string | undefined {
  return isNumeric(value) ? formats.number(value, format) : undefined;
}

/** An amount whose currency is missing or malformed is a plain number. */
export function drawMoney(value: unknown, currency: unknown, { formats }: CellContext): string | undefined {
  if (!isNumeric(value)) return undefined;
  return typeof currency === 'string' && /^[a-z]{3}$/i.test(currency)
    ? formats.money(value, currency)
    : formats.number(value);
}

function isNumeric(value: unknown): value is Numeric {
  if (typeof value === 'string') return /^(-?\d+(\.\d+)?|NaN|-?Infinity)$/.test(value);
  return typeof value === 'number' || typeof value === 'bigint';
}
