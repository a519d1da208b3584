import { expect } from '@playwright/test';
import { write } from './app.ts';

/** A route that asks for a page beside a statement that never ends. In the server's thread it would never answer. */
export function addReadersRoute(folder: string, scope: '@rowcall' | 'rowcall'): void {
  write(
    folder,
    'app/readers/route.ts',
    `import { createTables } from '${scope}/tables';
    import { Task } from '../../server/database';
    import { createContext, t } from '../../server/trpc';

    const forever = '(with recursive n(i) as (select 1 union all select i + 1 from n) select count(*) from n)';
    const tables = createTables({ procedure: t.procedure, em: (ctx) => ctx.em, onError: () => {} });
    const endless = tables.from(Task).columns((c) => [c.computed('n', { type: 'integer', sql: () => forever })]);
    const quick = tables.from(Task).columns((c) => [
      c.computed('folded', { type: 'text', sql: () => "rowcall_fold('İß') || rowcall_list('a,b')" }),
    ]);
    const router = t.router(tables.mount({ endless, limited: endless.timeLimit(300), quick }));

    export async function POST() {
      const client = new AbortController();
      const api = router.createCaller(await createContext(), { signal: client.signal }).tables;
      const left = api.endless().catch((error) => error.code);
      const limited = await api.limited().catch((error) => error.code);
      const { rows } = await api.quick();
      client.abort();
      return Response.json({ limited, beside: rows[0]?.folded, left: await left });
    }`,
  );
}

export async function tryReaders(url: string, log: () => string): Promise<void> {
  const response = await fetch(`${url}/readers`, { method: 'POST', signal: AbortSignal.timeout(60_000) });
  expect(await response.json()).toEqual({ limited: 'TIMEOUT', beside: 'iss["a","b"]', left: 'CLIENT_CLOSED_REQUEST' });
  expect(log()).not.toContain("SQLite is read in the server's thread");
}
