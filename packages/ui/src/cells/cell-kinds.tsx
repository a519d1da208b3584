import type { ColumnDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import type { Numeric } from '../locale/formats.ts';
import type { Locale } from '../locale/table-locale.tsx';
import { toJson } from './to-json.ts';

export interface CellContext extends Locale {
  column: ColumnDescription;
  timeZone: string;
}

/** Returns `undefined` for a value that is not of its kind, such as a fallback, which the parent kind then draws. */
type DrawKind = (value: unknown, context: CellContext) => ReactNode | undefined;

const kinds: ReadonlyMap<string, DrawKind> = new Map(
  Object.entries<DrawKind>({
    number: (value, { formats }) => (isNumeric(value) ? formats.number(value) : undefined),
    money: (value, { formats, column: { props } }) =>
      isNumeric(value) && typeof props.currency === 'string' ? formats.money(value, props.currency) : undefined,
    boolean: drawChoice,
    enum: drawChoice,
    date: (value) =>
      typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value) ? <time dateTime={value}>{value}</time> : undefined,
    list: (value, context) => (Array.isArray(value) ? drawList(value, context) : undefined),
  }),
);

/** Draws a value as the nearest of its column's kinds that can, else by its own type. */
export function drawCell(value: unknown, context: CellContext): ReactNode {
  if (value === null || value === undefined) return drawNull(context);
  for (const kind of context.column.kinds) {
    const drawn = kinds.get(kind)?.(value, context);
    if (drawn !== undefined) return drawn;
  }
  return drawByType(value, context);
}

function drawByType(value: unknown, context: CellContext): ReactNode {
  const { formats, messages, timeZone } = context;
  if (value === null || value === undefined) return drawNull(context);
  if (Array.isArray(value)) return drawList(value, context);
  if (typeof value === 'boolean') return value ? messages.yes : messages.no;
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) return drawNull(context);
    return (
      // A browser may carry other locale data than the server; the server's wording is as good.
      <time dateTime={value.toISOString()} suppressHydrationWarning>
        {formats.dateTime(value, timeZone)}
      </time>
    );
  }
  if (typeof value !== 'object') return String(value);
  return toJson(value);
}

function drawNull({ messages }: CellContext): ReactNode {
  return <span className="rc-null">{messages.nullValue}</span>;
}

function drawChoice(value: unknown, { column }: CellContext): ReactNode | undefined {
  const choice = column.choices?.find((known) => known.value === value);
  return (
    choice && (
      <span className="rc-badge" data-color={choice.color ?? 'neutral'}>
        {choice.label}
      </span>
    )
  );
}

function drawList(values: readonly unknown[], context: CellContext): ReactNode {
  if (values.length === 0) return drawNull(context);
  return (
    <ul className="rc-list">
      {values.map((value, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: values may repeat, and items hold no state.
        <li key={index}>
          {context.column.choices?.find((known) => known.value === value)?.label ?? drawByType(value, context)}
        </li>
      ))}
    </ul>
  );
}

function isNumeric(value: unknown): value is Numeric {
  if (typeof value === 'string') return /^-?\d+(\.\d+)?$/.test(value);
  return typeof value === 'number' || typeof value === 'bigint';
}
