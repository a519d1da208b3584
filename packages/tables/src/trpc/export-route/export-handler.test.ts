import { TRPCError } from '@trpc/server';
import { parse } from 'csv-parse/sync';
import { describe, expect, it, vi } from 'vitest';
import { t, tables } from '../../../fixtures/tasks.ts';
import { createExportHandler } from '../../index.ts';
import { encodeExportScope } from '../../protocol/index.ts';

const records = Array.from({ length: 20_000 }, (_, i) => ({ id: i + 1, tenant: i % 2 ? 'globex' : 'acme' }));
const base = tables
  .use(({ ctx, next }) => (ctx.tenant ? next() : Promise.reject(new TRPCError({ code: 'UNAUTHORIZED' }))))
  .from(records)
  .columns((c) => [c.number('id').sortable().filterable()])
  .beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.tenant }));

function serve(table = base, options = {}) {
  const router = t.router(tables.mount({ things: table }));
  const handler = createExportHandler({
    router,
    createContext: ({ headers }) => ({ tenant: headers.get('tenant') }),
    ...options,
  });
  return (path, init = {}) =>
    handler(new Request(`http://localhost/export/${path}`, { headers: { tenant: 'acme' }, ...init }));
}
const ids = async (response) =>
  parse(await (await response).text(), { bom: true, from: 2 })
    .flat()
    .map(Number);
const refusal = async (response) => [(await response).status, (await (await response).json()).error.message];

describe('an export URL', () => {
  const get = serve();

  it('gives all matching rows whatever the page, or that page, or a selection', async () => {
    expect(await ids(get('things.csv?id.lte=7&sort=-id&page=2&size=1'))).toEqual([7, 5, 3, 1]);
    expect(await ids(get('things.csv?id.lte=7&sort=-id&page=2&size=3&rows=page'))).toEqual([1]);
    expect(await ids(get(`things.csv?sort=-id&${encodeExportScope({ keys: [1, 2, 9] })}`))).toEqual([9, 1]);
    expect(await ids(get(`things.csv?id.lte=5&${encodeExportScope({ except: [3] })}`))).toEqual([1, 5]);
    expect(await ids(get(`things.csv?${encodeExportScope({ keys: [] })}`))).toEqual([]);
  });

  it('takes long parameters as a posted form', async () => {
    const body = new URLSearchParams(encodeExportScope({ keys: records.slice(0, 2000).map(({ id }) => id) }));
    expect(await ids(get('things.csv', { method: 'POST', body }))).toHaveLength(1000);
  });

  it('gives another user their own rows, and nobody none', async () => {
    expect(await ids(get('things.csv?id.lte=4', { headers: { tenant: 'globex' } }))).toEqual([2, 4]);
    expect((await get('things.csv', { headers: {} })).status).toBe(401);
  });

  it('passes through afterData hooks', async () => {
    const masked = base.afterData(({ rows }) => rows.map((row) => ({ ...row, id: -row.id })));
    expect(await ids(serve(masked)('things.csv?id.lte=3'))).toEqual([-1, -3]);
  });

  it('refuses bad input before the first byte', async () => {
    for (const [path, status, message] of [
      ['things.csv?id.gte=x', 400, /^id.gte: /],
      ['things.csv?secret.eq=1', 400, /^secret.eq: /],
      ['things.csv?sort=tenant&rows=page', 400, /^sort=tenant: /],
      ['things.csv?key=x', 400, /^key\[0\]: /],
      ['things.csv?rows=some', 400, /^rows: /],
      ['things.csv?labels=[', 400, /^labels: /],
      [`things.csv?labels={"Id":"${'x'.repeat(250_000)}"}`, 400, /^labels: .* 1000 characters/],
      ['things.csv?labels={"Id":1}', 400, /^labels: /],
      ['things.pdf', 400, /^format: /],
      ['constructor.csv', 404, /no such table/],
    ]) {
      expect(await refusal(get(path))).toEqual([status, expect.stringMatching(message)]);
    }
  });

  it.each([
    ['TIMEOUT', 504],
    ['SERVICE_UNAVAILABLE', 503],
  ])('answers %s with its own words, and a status that no browser repeats', async (code, status) => {
    const onError = vi.fn();
    const failing = base.afterData(() => Promise.reject(new TRPCError({ code, message: 'Plain words.' })));
    const response = await serve(failing, { onError })('things.csv');
    expect([response.status, await response.json()]).toEqual([status, { error: { code, message: 'Plain words.' } }]);
    expect(onError).toHaveBeenCalledOnce();
  });

  it('can be forbidden, or authorised apart from the table', async () => {
    expect((await serve(base.export(false))('things.csv')).status).toBe(403);
    const table = base.export({ authorize: async (ctx) => ctx.tenant === 'globex' });
    expect((await serve(table)('things.csv?check=1')).status).toBe(403);
    expect((await serve(table)('things.csv?check=1', { headers: { tenant: 'globex' } })).status).toBe(204);
    const page = await t.router(tables.mount({ table })).createCaller({ tenant: 'acme' }).tables.table();
    expect(page.table.settings.exportFormats).toEqual([]);
  });

  it('names its file safely', async () => {
    const { headers } = await serve(base.export({ fileName: 'a"\r\n/é 张\u202e' }))('things.csv?id.eq=1');
    expect(headers.get('content-disposition')).toBe(
      `attachment; filename="a_____ __.csv"; filename*=UTF-8''a%22___%C3%A9%20%E5%BC%A0_.csv`,
    );
  });
});

describe('a download', () => {
  function counted() {
    const seen = { rows: 0, ended: 0 };
    const table = base
      .use(({ next }) => next().finally(() => seen.ended++))
      .afterData(({ rows }) => {
        seen.rows += rows.length;
      });
    return { seen, table };
  }

  it('reads no further than its reader, and stops when that cancels', async () => {
    const { seen, table } = counted();
    const reader = (await serve(table)('things.csv')).body.getReader();
    await reader.read();
    // A whole other export gives this one every chance to run ahead.
    await ids(serve()('things.csv'));
    await reader.cancel();
    await vi.waitFor(() => expect(seen.ended).toBe(1));
    expect(seen.rows).toBeLessThanOrEqual(4000);
  });

  it('is refused past the bound, until another ends in any way', async () => {
    const get = serve(base, { maxConcurrent: 1 });
    const aborted = new AbortController();
    for (const [init, end] of [
      [{}, (response) => response.text()],
      [{}, (response) => response.body.cancel()],
      [{ signal: aborted.signal }, () => aborted.abort()],
    ]) {
      const running = await get('things.csv', init);
      expect(running.status).toBe(200);
      expect(await refusal(get('things.csv'))).toEqual([429, expect.stringContaining('running already')]);
      await end(running);
    }
    expect((await get('things.csv?check=1')).status).toBe(204);
  });

  it('is broken off when nobody reads it', async () => {
    const { seen, table } = counted();
    const response = await serve(table, { idleTimeout: 1 })('things.csv');
    await vi.waitFor(() => expect(seen.ended).toBe(1));
    await expect(response.text()).rejects.toThrow('not read for too long');
  });

  it.each(['csv', 'xlsx', 'jsonl'])('of %s breaks visibly when a later chunk fails', async (format) => {
    const onError = vi.fn();
    const failingFrom = (id) =>
      base.afterData(({ rows }) => (rows[0].id >= id ? Promise.reject(new Error('Disk on fire')) : rows));
    const response = await serve(failingFrom(5000), { onError })(`things.${format}`);
    expect(response.status).toBe(200);
    await expect(response.arrayBuffer()).rejects.toThrow('Disk on fire');
    expect(await refusal(serve(failingFrom(1), { onError })(`things.${format}`))).toEqual([500, 'The export failed.']);
    expect(onError).toHaveBeenCalledTimes(2);
  });
});
