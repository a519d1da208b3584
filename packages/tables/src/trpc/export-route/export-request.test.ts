import { expect, it } from 'vitest';
import { defaultLimits } from '../../definition/limits.ts';
import { encodeExportScope } from '../../protocol/index.ts';
import { scopeOf } from './export-request.ts';

const instant = { type: 'dateTime', isKey: true };
const trip = (key, scope) =>
  scopeOf(new URLSearchParams(encodeExportScope(scope)), { key, columns: [], limits: defaultLimits });

it.each([
  new Date('2022-01-24T21:40:19.996Z'),
  new Date(8.64e15),
  new Date('-000043-03-15T12:00Z'),
  '2022-01-24T21:40:19.996577Z',
  '2022-01-24 21:40:19',
])('the key %o comes out of an export URL as it went in, also in a tuple', (key) => {
  expect(trip([instant], { keys: [key] }).keys).toEqual([key]);
  expect(trip([instant, { type: 'text' }], { except: [[key, 'a']] }).except).toEqual([[key, 'a']]);
});
