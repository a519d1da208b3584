import { expect, test, vi } from 'vitest';
import { createFormats } from '../../base/locale/formats.ts';
import { english } from '../../base/locale/messages.ts';
import { cellName } from '../../features/editing/problem-text.ts';
import { fill } from '../../features/ranges/range-commands.ts';
import { column } from '../../testing/parts-api.tsx';
import { distinctLabel, editWording } from './cell-text.ts';
import type { EditServer } from './edit-server.ts';
import { createEdits } from './edit-store.ts';

const locale = { messages: english, formats: createFormats('en-US'), translate: String };

function open(save: EditServer['save']) {
  const server = { save: vi.fn(save), show() {}, timeZone: () => 'UTC', limits: () => ({ cells: 9, labels: 9 }) };
  const sent = (count: number) => vi.waitUntil(() => server.save.mock.calls[count - 1]?.[0]);
  return { edits: createEdits(server as never), sent };
}

test('undo gives a timestamp back the digits that a Date lacks', async () => {
  const at = column('at', ['dateTime'], { editing: { type: 'dateTime', nullable: true } });
  const exact = '2022-05-26T21:04:30.123456Z';
  const row = { _key: 1, _editable: ['at'], at: new Date(exact) };
  const { edits, sent } = open(async ([{ to } = { to: null } as never]) => ({
    saved: true,
    rows: [{ ...row, at: to }],
    ...(to === null && { replaced: [{ key: 1, column: 'at', exact }] }),
  }));
  edits.enter([{ row, column: at, text: '' }], locale);
  edits.undo();
  edits.redo();
  expect(await sent(2)).toEqual([{ key: 1, column: 'at', from: null, to: row.at, exact }]);
  expect(await sent(3)).toEqual([{ key: 1, column: 'at', from: row.at, to: null }]);
});

const customer = column('customer.name', ['text'], { name: 'who', editing: { type: 'relation', nullable: true } });

test('filling down copies the very related row, although others have its name', async () => {
  const rows = [7, 8, 7].map((key, index) => ({
    _key: index,
    _editable: [customer.id],
    _stored: { [customer.id]: key },
    who: 'Jamie',
  }));
  const { edits, sent } = open(async () => ({ saved: true, rows: [] }));
  const store = { get: () => ({ sheet: { rows, ids: ['0', '1', '2'], columns: [customer] } }) };
  fill({ rows: [0, 1, 2], columns: [0] }, 'down', { ...locale, edits, store, tell() {} } as never);
  expect(await sent(1)).toEqual([{ key: 1, column: customer.id, from: 8, to: 7 }]);
});

test('an undone rename names the row as it is again', async () => {
  const name = column('name', ['text'], { editing: { type: 'text', nullable: true } });
  const row = { _key: 1, _editable: ['name'], name: 'old' };
  const { edits } = open(async (changes) => ({ saved: true, rows: [{ ...row, name: changes[0]?.to }] }));
  edits.enter([{ row, column: name, text: 'new' }], locale);
  edits.undo();
  await vi.waitUntil(() => edits.news()?.type === 'undo');
  expect(edits.news()?.first?.row.name).toBe('old');
});

test('rows that share a name are told apart by their keys', () => {
  const options = ['Jamie', 'Jamie', 'Jo'].map((label, value) => ({ value, label }));
  expect(options.map((option) => distinctLabel(option, options))).toEqual(['Jamie (#0)', 'Jamie (#1)', 'Jo']);
  const row = { _key: [16050, new Date(0)], who: 'Jamie' };
  expect(cellName({ row, column: customer }, [customer], editWording(locale, 'UTC'))).toBe(
    'customer.name of #16050, 1970-01-01T00:00:00.000Z',
  );
});
