import type { FilterValue, HistogramBar } from '@rowcall/tables/protocol';
import { expect, test } from 'vitest';
import { createFormats } from '../../../base/locale/formats.ts';
import { english } from '../../../base/locale/messages.ts';
import { rangeOf, spanOf } from './bar-range.ts';

const wording = { messages: english, formats: createFormats('en-US'), translate: String, timeZone: 'Asia/Tokyo' };
const barsOf = (...ends: [HistogramBar['from'], HistogramBar['to']][]): HistogramBar[] =>
  ends.map(([from, to]) => ({ from, to, count: 1 }));
const whole = barsOf([0, 9], [10, 19], [20, 29]);
const floats = barsOf([0, 0.5], [0.5, 1], [1, 1.5]);
const days = barsOf(['2024-01-01', '2024-01-31'], ['2024-02-01', '2024-02-29']);
const large = barsOf([2n ** 62n, 2n ** 62n], [2n ** 62n + 1n, 2n ** 62n + 1n]);

test.each<[string, HistogramBar[], FilterValue, number[] | undefined]>([
  ['no range', whole, { ne: 3 }, undefined],
  ['a part of two bars', whole, { between: [9, 10] }, [0, 1]],
  ['ends that are left out', whole, { gt: 9, lt: 20 }, [1, 1]],
  ['a range beyond the bars', whole, { gte: 30 }, [-1, -1]],
  ['one bar of floats', floats, { between: [0.5, 1] }, [1, 1]],
  ['a float at an edge', floats, { eq: 1 }, [2, 2]],
  ['an instant, in the zone', days, { gt: new Date('2024-01-31T16:00Z') }, [1, 1]],
  ['numbers beyond a double', large, { gte: String(2n ** 62n + 1n) }, [1, 1]],
])('the marked bars of %s', (_, bars, value, span) => expect(spanOf(bars, value, wording)).toEqual(span));

test('moving one end leaves the other as it was typed, or open', () => {
  expect(rangeOf(whole, [1, 2], { between: [3, 25] }, 'start')).toEqual({ between: [10, 25] });
  expect(rangeOf(whole, [0, 1], { gte: 3 }, 'end')).toEqual({ between: [3, 19] });
  expect(rangeOf(whole, [1, 2], { gte: 3 }, 'start')).toEqual({ gte: 10 });
  expect(rangeOf(whole, [0, 1], {}, 'end')).toEqual({ lte: 19 });
});
