import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { ReaderPool } from './pool.ts';

const processes = vi.hoisted(() => []);

vi.mock('./reader-process.ts', () => ({
  ReaderProcess: class {
    text: string | undefined;
    isStopped = false;
    constructor(_setup, listener) {
      this.answer = () => {
        this.text = undefined;
        listener.onReply({ kind: 'rows', rows: [] });
      };
      processes.push(this);
      setTimeout(() => this.isStopped || listener.onReply({ kind: 'ready' }), 1);
    }
    request(text) {
      this.text = text;
    }
    keepServerAlive() {}
    async stop() {
      this.isStopped = true;
    }
  },
}));

let pool: ReaderPool;
const alive = () => processes.filter(({ isStopped }) => !isStopped);
const running = () => alive().flatMap(({ text }) => text ?? []);
const run = (text: string, work = {}) => pool.run({ text, blocksWriters: false, isSlow: false, ...work });

beforeEach(() => {
  vi.useFakeTimers();
  processes.length = 0;
  pool = new ReaderPool({});
});

afterEach(async () => {
  await pool.clear();
  vi.useRealTimers();
});

it('has two readers ready beside those that are busy', async () => {
  for (const count of [1, 2, 3]) {
    run('slow');
    await vi.advanceTimersByTimeAsync(50);
    expect([running().length, alive().length]).toEqual([count, count + 2]);
  }
});

it('has at most eight, and keeps two of them from slow statements', async () => {
  for (let count = 0; count < 10; count++) run('slow');
  await vi.advanceTimersByTimeAsync(1000);
  expect(running()).toHaveLength(6);
  run('quick');
  expect(running()).toContain('quick');
  expect(alive()).toHaveLength(8);
  alive()[0].answer();
  expect(running().filter((text) => text === 'slow')).toHaveLength(6);
});

it('gives its last free reader to no statement that is known to be slow', async () => {
  run('first');
  await vi.advanceTimersByTimeAsync(5);
  run('again', { isSlow: true });
  expect(running()).toEqual(['first']);
  await vi.advanceTimersByTimeAsync(50);
  expect(running()).toEqual(['first', 'again']);
});

it('never begins a statement that was cancelled while it waited', async () => {
  const client = new AbortController();
  const refused = expect(run('left', { signal: client.signal })).rejects.toThrow();
  client.abort();
  await refused;
  await vi.advanceTimersByTimeAsync(5);
  expect(running()).toEqual([]);
});

it('stops the readers that go unused, and the last three after five minutes', async () => {
  for (let count = 0; count < 4; count++) run('slow');
  await vi.advanceTimersByTimeAsync(90);
  for (const one of alive()) one.answer();
  await vi.advanceTimersByTimeAsync(3 * 60_000);
  expect(alive()).toHaveLength(3);
  await vi.advanceTimersByTimeAsync(4 * 60_000);
  expect(alive()).toHaveLength(0);
});
