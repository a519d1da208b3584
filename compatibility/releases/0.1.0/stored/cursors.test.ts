import type { TableState } from '@rowcall/tables/protocol';
import { beforeAll, describe, expect, it } from 'vitest';
import { type Catalogue, keysOf, openCatalogue, stores } from './catalogue.ts';
import { recorded } from './recorded.ts';

interface Walk {
  name: string;
  table: string;
  state: TableState;
  /** Each cursor of a walk to the end and back, with the keys of the rows that it led to. */
  next: Record<string, string>;
  previous: Record<string, string>;
}

describe.each(stores)('cursors from %s', (store) => {
  let catalogue: Catalogue;
  beforeAll(async () => {
    catalogue = await openCatalogue(store);
    return catalogue.close;
  });

  it.each(recorded<Walk>(`cursors/${store}.jsonl`))(
    'lead to the same rows: $name',
    async ({ table, state, next, previous }) => {
      const expected = { ...next, ...previous };
      const found: Record<string, string> = {};
      for (const cursor of Object.keys(expected))
        found[cursor] = keysOf(await catalogue.page(table, { ...state, cursor }));
      expect(found).toEqual(expected);
    },
  );
});
