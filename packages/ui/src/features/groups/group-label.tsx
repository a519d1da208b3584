import type { Bucket, ColumnDescription, Display, Group } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { midnightOf } from '../../base/locale/calendar.ts';
import { type Locale, useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishGroupMessages, type GroupMessages } from '../../base/locale/words/groups.ts';
import { CellContent } from '../cells/cell-content.tsx';
import { bucketEnd } from './bucket-ends.ts';

interface GroupLabelProps {
  group: Group;
  column: ColumnDescription;
  bucket: Bucket | undefined;
  timeZone: string;
}

/** A group's value as its cells draw it, or the stretch of the calendar or of the numbers that it stands for. */
export function GroupLabel({ group, column, bucket, timeZone }: GroupLabelProps): ReactNode {
  const locale = useLocaleWith(englishGroupMessages);
  const { messages } = locale;
  const { key, label, cell = key } = group;
  const draw = (value: unknown): ReactNode => {
    const { name } = column;
    // The ends of a range take the number's format, but not its badge.
    const displays = column.displays
      .flatMap(withoutRow)
      .filter(({ type }) => !bucket || type === 'number' || type === 'money');
    const props = { row: { _key: label, [name]: value }, rowIndex: -1, name, value, column, displays };
    return <CellContent cell={props} timeZone={timeZone} />;
  };
  if (cell === null || cell === '') {
    const text = key === '' ? messages.groupOfEmptyText : label || messages.groupOfNull;
    return <span className="rc-group-blank">{text}</span>;
  }
  if (key === null || bucket === undefined) return draw(cell);
  if (typeof bucket === 'string') {
    const start = midnightOf(String(key));
    // A browser may carry other locale data than the server; the server's wording is as good.
    return <span suppressHydrationWarning>{start ? periodOf(start, bucket, column, locale) : label}</span>;
  }
  const isWhole = column.grouping?.scale === 0 && Number.isInteger(bucket);
  const end = isWhole && bucket === 1 ? undefined : bucketEnd(key, bucket, isWhole);
  if (end === undefined) return draw(key);
  return (
    <bdi>
      <bdi>{draw(key)}</bdi> {isWhole ? messages.bucketTo : messages.bucketToUnder}{' '}
      <bdi>{draw(typeof key === 'number' ? Number(end) : end)}</bdi>
    </bdi>
  );
}

/** The key is already a day of the viewer's calendar. It is held and drawn in UTC, so that no zone moves it. */
function periodOf(
  start: Date,
  bucket: Exclude<Bucket, number>,
  { dateFormats }: ColumnDescription,
  { formats, messages }: Locale & { messages: GroupMessages },
): string {
  const own = dateFormats?.date;
  const day = formats.date(start, typeof own === 'object' ? { ...own, timeZone: 'UTC' } : 'date', 'UTC');
  if (bucket === 'day') return day;
  if (bucket === 'week') return messages.weekOf(day);
  // The months of another calendar would not be the bucket's.
  const year = { year: 'numeric', calendar: 'gregory' } as const;
  const text = formats.date(start, bucket === 'month' ? { ...year, month: 'long' } : year, 'UTC');
  return bucket === 'quarter'
    ? messages.quarterOf(formats.number(Math.floor(start.getUTCMonth() / 3) + 1), text)
    : text;
}

/** What is left of a display without any one row. An icon gets its text beside it. */
function withoutRow(display: Display): Display[] {
  if (display.value || ['link', 'copyable', 'component'].includes(display.type)) return [];
  return [display.type === 'icon' ? { ...display, only: false } : display];
}
