import { randomBytes } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { t, tables } from '../../../fixtures/tasks.ts';
import { arraySource } from '../../adapters/array/array-source.ts';
import { tableCaller } from '../../index.ts';

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const MB = 2 ** 20;

async function* parts(table, format, scope?) {
  const { body } = await tableCaller(t.router(tables.mount({ table })).tables.table, {}).export(format, {}, scope);
  yield* body;
}
const sizes = (...given) => Array.fromAsync(parts(...given), ({ length }) => length);
const sum = (numbers) => numbers.reduce((total, one) => total + one, 0);

describe('the parts of a file', () => {
  it.each(['csv', 'jsonl'])('in %s stay small when the rows are wide', async (format) => {
    const wide = tables.from(times(1000, (id) => ({ id, text: 'x'.repeat(10_000) }))).columns((c) => [c.text('text')]);
    const all = await sizes(wide, format);
    expect(sum(all)).toBeGreaterThan(10_000_000);
    expect(Math.max(...all)).toBeLessThan(100_000);
  });

  it('stay small when labels are far longer than the values', async () => {
    const table = tables.from(times(2000, (id) => ({ id, state: 'a' }))).columns((c) => [c.enum('state', { a: 'A' })]);
    const all = await sizes(table, 'csv', { labels: { A: 'x'.repeat(1000) } });
    expect(sum(all)).toBeGreaterThan(2_000_000);
    expect(Math.max(...all)).toBeLessThan(100_000);
  });

  it('in xlsx are handed over before a whole chunk has been written', async () => {
    let written = 0;
    const cell = {
      toJSON() {
        written++;
        return randomBytes(5000).toString('hex');
      },
    };
    const table = tables.from(times(1000, (id) => ({ id }))).columns((c) => [c.number('id').adjust(() => cell)]);
    let bytes = 0;
    for await (const part of parts(table, 'xlsx')) {
      bytes += part.length;
      if (bytes > 100_000) break;
    }
    expect(written).toBeGreaterThan(0);
    expect(written).toBeLessThan(200);
  });
});

describe.each([
  ['an array', (records) => records],
  ['a source that pages by cursor', (records) => ({ ...arraySource(records), stream: undefined })],
  ['a source that pages by number', (records) => ({ ...arraySource(records), stream: undefined, cursors: false })],
])('the chunks of %s', (_, source) => {
  async function chunksOf(count, text) {
    const chunks = [];
    const table = tables
      .from(source(times(count, (id) => ({ id, text }))))
      .columns((c) => [c.text('text')])
      .afterData(({ rows }) => void chunks.push(rows.map((row) => row._key)));
    await sizes(table, 'jsonl');
    expect(chunks.flat()).toEqual(times(count, Number));
    return chunks.map(({ length }) => length);
  }

  it('hold a few megabytes of wide rows', async () => {
    expect(Math.max(...(await chunksOf(200, 'x'.repeat(100_000)))) * 100_000).toBeLessThan(5 * MB);
  });

  it('hold a thousand narrow rows', async () => {
    expect(Math.max(...(await chunksOf(3000, 'x')))).toBe(1000);
  });
});
