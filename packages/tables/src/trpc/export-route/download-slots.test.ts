import { afterEach, describe, expect, it, vi } from 'vitest';
import { t, tables } from '../../../fixtures/tasks.ts';
import { arraySource } from '../../adapters/array/array-source.ts';
import { createExportHandler } from '../../index.ts';

/** A handler over an endless source that counts its connections. `gates` can hold up their opening and closing. */
function serve(options = {}, change = (table) => table) {
  const connections = { open: 0, most: 0 };
  const gates = { opening: undefined, closing: undefined };
  const source = {
    ...arraySource([{ id: 1 }]),
    async *stream({ fields }) {
      connections.most = Math.max(connections.most, ++connections.open);
      try {
        await gates.opening;
        for (;;) yield [{ values: fields.map(() => 1) }];
      } finally {
        await gates.closing;
        connections.open--;
      }
    },
  };
  const things = change(tables.from(source).columns((c) => [c.number('id')]));
  const onError = vi.fn();
  const handler = createExportHandler({
    router: t.router(tables.mount({ things })),
    createContext: ({ url }) => ({ user: new URL(url).searchParams.get('as') }),
    onError,
    ...options,
  });
  const get = (headers = {}, query = '') => handler(new Request(`http://localhost/things.csv?${query}`, { headers }));
  const open = async (count, ...request) => {
    const readers = [];
    while (readers.length < count) readers.push((await get(...request)).body.getReader());
    return readers;
  };
  return { get, open, connections, gates, onError };
}

const [ann, bob, cy] = ['ann', 'bob', 'cy'].map((name) => ({ cookie: `session=${name}` }));
const alive = (readers) =>
  Promise.all(
    readers.map((reader) =>
      reader.read().then(
        ({ done }) => (done ? 'looks whole' : true),
        () => false,
      ),
    ),
  );
const turn = () => new Promise(setImmediate);

afterEach(() => vi.useRealTimers());

describe('a caller who holds every slot', () => {
  const views = (table) => table.views({ owner: (ctx) => ctx.user, store: () => ({}) });

  it.each([
    ['a cookie', serve(), [ann], [bob]],
    ['a token', serve(), [{ authorization: 'a', ...ann }], [{ authorization: 'b', ...ann }]],
    ["a header of the app's own", serve(), [{ 'x-user': 'ann' }], [{ 'x-user': 'bob' }]],
    ['the owner of their views', serve({}, views), [ann, 'as=ann'], [ann, 'as=bob']],
    ['callerOf', serve({ callerOf: (ctx) => ctx.user }), [ann, 'as=ann'], [ann, 'as=bob']],
  ])('is known by %s, and loses one to another caller', async (_, { get, open, connections, onError }, one, other) => {
    const held = await open(4, ...one);
    expect((await get(...one)).status).toBe(429);
    expect((await get(...other)).status).toBe(200);
    expect((await alive(held)).toSorted()).toEqual([false, true, true, true]);
    expect([connections.most, onError.mock.calls]).toEqual([4, []]);
  });

  it('does not become another caller through the headers of one request', async () => {
    const { get, open } = serve();
    await open(4, { 'x-user': 'ann', accept: 'text/html', 'x-request-id': '1' });
    expect((await get({ 'x-user': 'ann', 'sec-fetch-mode': 'cors', 'x-request-id': '2' })).status).toBe(429);
  });

  it('keeps a fair share, and cannot take a slot back', async () => {
    const { get, open } = serve();
    const held = await open(4, ann);
    const statuses = [];
    for (const caller of [bob, bob, bob, ann, cy, cy, ann, bob]) statuses.push((await get(caller)).status);
    expect(statuses).toEqual([200, 200, 429, 429, 200, 429, 429, 429]);
    expect(await alive(held)).toContain(true);
  });

  it('loses nothing to a check or a bad request, and the check says what would happen', async () => {
    const { get, open } = serve();
    const held = await open(4, ann);
    const answers = await Promise.all([get(bob, 'check=1'), get(ann, 'check=1'), get(bob, 'columns=gone')]);
    expect(answers.map(({ status }) => status)).toEqual([204, 429, 400]);
    expect(await alive(held)).toEqual([true, true, true, true]);
  });

  it('is told so when it loses one that has not begun', async () => {
    const { get, gates, connections, onError } = serve({ maxConcurrent: 2 });
    const opening = Promise.withResolvers();
    gates.opening = opening.promise;
    const answers = [get(ann), get(ann)];
    await vi.waitFor(() => expect(connections.open).toBe(2));
    answers.push(get(bob));
    await turn();
    opening.resolve();
    expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([200, 429, 200]);
    expect([connections.most, onError.mock.calls]).toEqual([2, []]);
  });
});

describe('a download that has not been read for ten seconds', () => {
  it('gives way to anyone, while those that are read do not', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { get, open } = serve({ maxConcurrent: 2 });
    const [stalled, read] = await open(2);
    vi.advanceTimersByTime(9999);
    await read.read();
    expect((await get()).status).toBe(429);
    vi.advanceTimersByTime(1);
    expect([(await get({}, 'check=1')).status, (await get()).status, (await get()).status]).toEqual([204, 200, 429]);
    expect(await alive([stalled, read])).toEqual([false, true]);
  });

  it('runs on while there are free slots', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    const { open } = serve();
    const held = await open(1, ann);
    vi.advanceTimersByTime(60_000);
    await open(3, bob);
    expect(await alive(held)).toEqual([true]);
  });
});

describe('the next export', () => {
  it('takes no connection until the one before has given its own back', async () => {
    const { get, open, gates, connections } = serve();
    await open(4, ann);
    const closing = Promise.withResolvers();
    gates.closing = closing.promise;
    const next = get(bob);
    await turn();
    closing.resolve();
    expect([(await next).status, connections]).toEqual([200, { open: 4, most: 4 }]);
  });

  it('is refused if that does not happen, and no slot is lost', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const { get, open, gates, connections } = serve({ maxConcurrent: 1 });
    const [first] = await open(1);
    const closing = Promise.withResolvers();
    gates.closing = closing.promise;
    await first.cancel();
    const next = get();
    await turn();
    await vi.advanceTimersByTimeAsync(10_000);
    expect((await next).status).toBe(429);
    closing.resolve();
    expect([(await get()).status, connections.most]).toEqual([200, 1]);
  });
});
