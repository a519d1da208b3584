import type { FilterDescription, FilterValue, HistogramBar } from '@rowcall/tables/protocol';
import type { KeyboardEvent, ReactNode } from 'react';
import type { HistogramMessages } from '../../../base/locale/words/histogram.ts';
import { lookUp } from '../../../base/values/look-up.ts';
import { valueText, type Wording } from '../filter-text.ts';
import { type End, rangeOf, type Span, spanOf } from './bar-range.ts';
import { useBarDrag, withEnd } from './use-bar-drag.ts';

interface HistogramChartProps {
  filter: FilterDescription;
  /** At least one. */
  bars: readonly HistogramBar[];
  /** What the filter's controls hold. */
  value: FilterValue;
  wording: Wording & { messages: HistogramMessages };
  onChange(range: FilterValue, byKey: boolean): void;
}

const BARS_A_PAGE = 5;

/** The bars, a handle at each end of the range, and a line that reads out what is pointed at. */
export function HistogramChart({ filter, bars, value, wording, onChange }: HistogramChartProps): ReactNode {
  const { messages, formats } = wording;
  const all: Span = [0, bars.length - 1];
  const present = spanOf(bars, value, wording);
  const isOnChart = present !== undefined && present[0] >= 0;
  const resting = isOnChart ? present : all;
  const choose = (span: Span, moved?: End, byKey = false): void =>
    onChange(rangeOf(bars, span, isOnChart ? value : {}, moved), byKey);
  const { dragged, hovered, props } = useBarDrag(bars.length, resting, choose);
  const [first, last] = dragged ?? present ?? all;
  const handles = dragged ?? resting;
  const tallest = Math.max(1, ...bars.map(({ count }) => count));

  const edge = (index: number, side: 'from' | 'to'): string => valueText(filter, bars[index]?.[side] ?? '', wording);
  const reading = ([start, end]: Span): string => {
    const [from, to] = [edge(start, 'from'), edge(end, 'to')];
    const count = bars.slice(start, end + 1).reduce((sum, bar) => sum + bar.count, 0);
    const range = from === to ? from : messages.histogramRange(from, to);
    return messages.histogramReading(range, messages.rowCount(formats.number(count)));
  };
  const pointed: Span | undefined = dragged ?? (hovered === undefined ? undefined : [hovered, hovered]);

  const handle = (end: End, index: number): ReactNode => {
    const press = (event: KeyboardEvent<HTMLElement>): void => {
      const forward = getComputedStyle(event.currentTarget).direction === 'rtl' ? -1 : 1;
      const steps = {
        ArrowRight: forward,
        ArrowLeft: -forward,
        ArrowUp: 1,
        ArrowDown: -1,
        PageUp: BARS_A_PAGE,
        PageDown: -BARS_A_PAGE,
        End: bars.length,
        Home: -bars.length,
      };
      const step = lookUp(steps, event.key);
      if (!step || event.altKey || event.metaKey) return;
      event.preventDefault();
      const span = withEnd(handles, end, index + step, bars.length);
      if (span.join() !== handles.join()) choose(span, end, true);
    };
    const isStart = end === 'start';
    return (
      <div
        role="slider"
        tabIndex={0}
        data-end={end}
        aria-label={isStart ? messages.histogramStart : messages.histogramEnd}
        aria-valuemin={isStart ? 0 : handles[0]}
        aria-valuemax={isStart ? handles[1] : all[1]}
        aria-valuenow={index}
        aria-valuetext={reading([index, index])}
        style={{ insetInlineStart: `${(100 * (isStart ? index : index + 1)) / bars.length}%` }}
        onKeyDown={press}
      />
    );
  };
  return (
    <>
      <div className="rc-histogram-plot" {...props}>
        {bars.map(({ from, count }, index) => (
          <span
            key={String(from)}
            data-chosen={index >= first && index <= last ? (dragged || present ? 'range' : 'all') : undefined}
            data-hovered={!dragged && index === hovered ? '' : undefined}
          >
            {/* By the square root, since one bar of real data often has a thousand times the rows of another. */}
            {count > 0 && <i style={{ blockSize: `${100 * Math.sqrt(count / tallest)}%` }} />}
          </span>
        ))}
        {handle('start', handles[0])}
        {handle('end', handles[1])}
      </div>
      <p className="rc-histogram-axis" aria-hidden="true">
        <bdi>{edge(0, 'from')}</bdi>
        <bdi>{edge(all[1], 'to')}</bdi>
      </p>
      <p className="rc-histogram-reading">
        <bdi>{pointed ? reading(pointed) : messages.histogramHint}</bdi>
      </p>
    </>
  );
}
