import type { StoredState } from '@rowcall/tables/protocol';
import { beforeAll, describe, expect, it } from 'vitest';
import { databases } from '../../../surroundings.ts';
import { type Catalogue, keysOf, openCatalogue } from './catalogue.ts';
import { recorded } from './recorded.ts';

interface Saved {
  table: 'products' | 'live';
  row: { id: string; owner: string; revision: number; document: string };
  state: StoredState;
  /** The keys that each view showed. */
  rows: string[];
}

const saved = recorded<Saved>('view-rows.jsonl');
const schemas = recorded<{ database: string; sql: string }>('view-tables.jsonl');

describe.each(databases)('views stored in %s', (database) => {
  let catalogue: Catalogue;
  beforeAll(async () => {
    catalogue = await openCatalogue(database);
    const em = catalogue.fork();
    // An app has the table as the release made it, whatever `ViewEntity` says today.
    await em.execute('drop table rowcall_view');
    for (const { sql } of schemas.filter((schema) => schema.database === database)) await em.execute(sql);
    for (const { row } of saved) {
      await em.execute('insert into rowcall_view (id, owner, revision, document) values (?, ?, ?, ?)', [
        row.id,
        row.owner,
        row.revision,
        row.document,
      ]);
    }
    return catalogue.close;
  });

  it.each(saved)('open for $row.owner on $table, and survive a change', async ({ table, row, state, rows }) => {
    const views = catalogue.as(row.owner).tableViews[table];
    const opened = await views.get();
    expect(opened).toMatchObject(state);
    const pages = await Promise.all(opened.views.map(({ searchParams }) => catalogue.page(table, { searchParams })));
    expect(pages.map(keysOf)).toEqual(rows);

    await views.saveView({ name: 'Added later' });
    expect(await views.get()).toMatchObject({ ...state, views: [...state.views, { name: 'Added later' }] });
  });
});
