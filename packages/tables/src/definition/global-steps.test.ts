import { initTRPC } from '@trpc/server';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { createTables } from '../index.ts';

const t = initTRPC.create();
const tables = createTables({ procedure: t.procedure });
const rows = [
  { id: 1, tenant: 'acme' },
  { id: 2, tenant: 'globex' },
];
const scope = ({ query }) => query.where({ tenant: 'acme' });
const keysOf = async (routers) =>
  (await t.router(routers).createCaller({}).tables.servers()).rows.map(({ _key }) => _key);
const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});

beforeEach(() => void warn.mockClear());

describe('a table that was made before a global hook', () => {
  const servers = tables.from(rows);

  it.each([
    ['beforeQuery', scope],
    ['afterData', () => []],
    ['use', ({ next }) => next()],
  ])('runs without %s, and mount says so with the remedy', async (method, step) => {
    const later = tables[method](step);
    expect(await keysOf(later.mount({ servers, fine: later.from(rows) }))).toEqual([1, 2]);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(`"servers".*\\.${method}\\(\\).*adopt\\(servers\\)`)]]);
  });

  it('gets it from adopt()', async () => {
    const scoped = tables.beforeQuery(scope);
    expect(await keysOf(scoped.mount({ servers: scoped.adopt(servers) }))).toEqual([1]);
    expect(await keysOf(scoped.mount({ servers: scoped.adopt(servers).withoutHooks('global') }))).toEqual([1, 2]);
    expect(warn).not.toHaveBeenCalled();
  });

  it('runs each global step once, and before its own', async () => {
    const ran = [];
    const hook = (name) => () => void ran.push(name);
    const middleware =
      (name) =>
      ({ next }) =>
        ran.push(name) && next();
    const early = tables.beforeQuery(hook('early'));
    const own = early.from(rows).beforeQuery(hook('own')).use(middleware('own middleware'));
    const late = early.beforeQuery(hook('late')).use(middleware('late middleware'));
    await keysOf(late.mount({ servers: late.adopt(late.adopt(own)) }));
    expect(ran).toEqual(['late middleware', 'own middleware', 'early', 'late', 'own']);
  });

  it('causes no warning if it declines global hooks, or if the builder that mounts it has none', () => {
    const scoped = tables.beforeQuery(scope);
    scoped.mount({
      a: scoped.from(rows).withoutHooks(),
      b: servers.withoutHooks('global'),
      c: servers.beforeQuery(scope),
    });
    tables.mount({ servers, other: scoped.from(rows) });
    expect(warn).not.toHaveBeenCalled();
    scoped.mount({ servers: servers.withoutHooks('table') });
    expect(warn).toHaveBeenCalledOnce();
  });
});
