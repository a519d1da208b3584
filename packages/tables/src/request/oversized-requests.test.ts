import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { t, tables } from '../../fixtures/tasks.ts';
import { tableCaller } from '../index.ts';

const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const records = times(30, (id) => ({ id, name: `n${id}` }));
const things = tables
  .from(records)
  .columns((c) => [c.number('id').sortable().filterable(), c.text('name').filterable()]);
const api = (table) => t.router(tables.mount({ things: table })).createCaller({});

it('answers every oversized request shortly, within a heap of 256 MB', async () => {
  const script = new URL('../../fixtures/oversized-requests.ts', import.meta.url).pathname;
  const { stdout } = await promisify(execFile)(process.execPath, ['--max-old-space-size=256', script], {
    signal: AbortSignal.timeout(55_000),
  });
  const answers = Object.entries(JSON.parse(stdout));
  expect(answers.length).toBeGreaterThan(50);
  for (const [name, { code, size, rows }] of answers) {
    if (name.startsWith('url:')) expect([name, code, rows]).toEqual([name, 'OK', 25]);
    else
      expect([name, code]).toEqual([name, name.startsWith('too long an export') ? 'PAYLOAD_TOO_LARGE' : 'BAD_REQUEST']);
    expect(size, name).toBeLessThan(/^(url|input):/.test(name) ? 10_000 : 400);
  }
});

describe('a URL with bad parts', () => {
  it('keeps its good parts among 200,000 bad ones, and counts those that it does not list', async () => {
    const searchParams = `a.eq=1&sort=${'x,'.repeat(200_000)}-id&b.eq=1&id.lt=3&size=9999`;
    const { rows, ignored } = await api(things).tables.things({ searchParams });
    expect(rows.map(({ id }) => id)).toEqual([2, 1, 0]);
    expect(ignored.map(({ parameter }) => parameter)).toEqual(['a.eq', ...times(19, () => 'sort=x'), 'size', '…']);
    expect(ignored.at(-1).reason).toContain('199982');
  });

  it('reads each filter a fixed number of times, however many there are', async () => {
    const where = vi.fn(() => ({}));
    const table = things.filters((f) => times(50, (index) => f.callback(`f${index}`, { type: 'text', where })));
    const searchParams = `${times(50, (index) => `f${index}.eq=a`).join('&')}&size=9999`;
    expect((await api(table).tables.things({ searchParams })).ignored).toHaveLength(1);
    expect(where.mock.calls.length).toBeLessThanOrEqual(3 * 50);
  });

  it('still counts the conditions that it has read before', async () => {
    const searchParams = 'id.gte=1&id.lte=3&id.ne=2';
    const { rows, ignored } = await api(things.limits({ conditions: 2 })).tables.things({ searchParams });
    expect([rows.length, ignored.map(({ parameter }) => parameter)]).toEqual([3, ['id.ne']]);
  });

  it('checks a value anew when it stands where a refused one stood', async () => {
    const searchParams = 'where={"name":{"eq":"n1","contains":"\\u0000"}}&name.eq=%00';
    const { ignored } = await api(things).tables.things({ searchParams });
    expect(ignored.map(({ parameter }) => parameter)).toEqual(['where', 'name.eq']);
  });
});

describe('what a program may reasonably send', () => {
  const uuid = (index) => `00000000-0000-4000-8000-${String(index).padStart(12, '0')}`;

  it('includes a hundred full lists of uuids, and a full list of the longest texts', async () => {
    const or = times(100, (at) => ({ name: { in: times(1000, (index) => uuid(at * 1000 + index)) } }));
    const longest = { name: { notIn: times(1000, (index) => String(index).padEnd(2048, 'x')) } };
    expect((await api(things).tableTotals.things({ filters: { or } })).filtered).toBe(0);
    expect((await api(things).tableTotals.things({ filters: longest })).filtered).toBe(30);
  });

  it('includes 10,000 keys, and labels of 1,000 characters', async () => {
    const table = tables.from(times(10_000, (index) => ({ id: uuid(index) }))).columns((c) => [c.text('id')]);
    const caller = tableCaller(t.router(tables.mount({ table })).tables.table, {});
    const { body } = await caller.export('csv', {}, { keys: times(10_000, uuid), labels: { Id: 'x'.repeat(1000) } });
    const lines = (await new Response(body).text()).trim().split('\r\n');
    expect([lines.length, lines[0].length]).toEqual([10_001, 1000]);
  });

  it("includes an action's input up to the table's own limit", async () => {
    const table = things
      .limits({ inputValues: 4 })
      .rowActions((a) => [a.mutation('tag', { input: z.array(z.number()), run: () => {} })]);
    const { tag } = api(table).tableActions.things;
    expect((await tag({ key: 1, input: [1, 2, 3] })).affected).toBe(1);
    await expect(tag({ key: 1, input: [1, 2, 3, 4] })).rejects.toThrow('input: it has more than 4 values.');
  });
});
