import { decodeTableState, pickTableParams, type TableState } from '@rowcall/tables/protocol';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { type Catalogue, keysOf, openCatalogue, recordedAt, stores } from './catalogue.ts';
import { recorded } from './recorded.ts';

const urls = recorded<{
  table: string;
  url: string;
  prefix?: string;
  state: TableState;
  rows: string;
  ignored: string[];
}>('table-urls.jsonl');
const downloads = recorded<{ url: string; status: number; contentType: string | null; body: string | null }>(
  'export-urls.jsonl',
);

describe.each(stores)('on %s', (store) => {
  let catalogue: Catalogue;
  beforeAll(async () => {
    catalogue = await openCatalogue(store);
    vi.setSystemTime(recordedAt);
    return async () => {
      vi.useRealTimers();
      await catalogue.close();
    };
  });

  it.each(urls)('$table?$url means the same', async ({ table, url, prefix, state, rows, ignored }) => {
    const searchParams = pickTableParams(url, prefix);
    const page = await catalogue.page(table, { searchParams });
    expect(keysOf(page)).toBe(rows);
    expect((page.ignored ?? []).map(({ parameter }) => parameter)).toEqual(ignored);
    expect(decodeTableState(searchParams, page.table).state).toEqual(state);
  });

  it.each(downloads)('$url gives the same file', async ({ url, status, contentType, body }) => {
    const response = await catalogue.download(url);
    const bytes = Buffer.from(await response.arrayBuffer());
    expect([response.status, response.headers.get('content-type')]).toEqual([status, contentType]);
    // A workbook's bytes depend on its compression, so only its signature is compared.
    if (body === null) expect(bytes.toString('latin1', 0, 2)).toBe('PK');
    else expect(bytes.toString()).toBe(body);
  });
});
