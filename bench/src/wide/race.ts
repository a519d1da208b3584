import assert from 'node:assert/strict';
import type { Database } from '../../../apps/api/src/database/open.ts';
import { median } from '../report.ts';
import type { Server } from '../servers.ts';
import { askPeer } from './ask-peer.ts';
import { askRowcall } from './ask-rowcall.ts';
import { type Answer, describeRequest, PAGE_SIZE, type Request } from './requests.ts';
import type { Schema } from './schema.ts';

/** One schema, at one size, on one database. */
export interface Track extends Database {
  readonly schema: Schema;
  readonly server: Server['name'];
  readonly rows: number;
}

/** Rowcall on one ORM, and that ORM's own queries. */
export interface Rivals {
  rowcall(request: Request): Promise<Answer>;
  /** On a server, the signal cancels it. */
  peer(request: Request, signal?: AbortSignal): Promise<Answer>;
  close?(): Promise<void>;
}

export function onMikroOrm({ schema, server, orm }: Track): Rivals {
  return {
    rowcall: (request) => askRowcall(schema, orm.em, request),
    peer: (request, signal) => askPeer({ schema, server, request }, orm.em, signal),
  };
}

export interface Result {
  readonly request: Request;
  readonly own: number;
  readonly peer: number;
}

/** A server stops the peer after this many milliseconds, or after twice Rowcall's time. That then counts as its time. */
const PEER_LIMIT = Number(process.env.PEER_LIMIT ?? 3000);

const [ROUNDS, ENOUGH_MS] = [5, 400];

export async function timed<Value>(run: () => Promise<Value>): Promise<{ value: Value; milliseconds: number }> {
  const start = performance.now();
  return { value: await run(), milliseconds: performance.now() - start };
}

/** The median of a few runs, or of one if that takes long. */
export async function usualTime(run: () => Promise<unknown>, enough = ENOUGH_MS): Promise<number> {
  const times: number[] = [];
  do times.push((await timed(run)).milliseconds);
  while (times.length < ROUNDS && times.reduce((sum, time) => sum + time) < enough);
  return median(times);
}

/** Gives a deep page its number. */
export async function placed({ schema, orm }: Track, request: Request): Promise<Request> {
  if (request.depth === undefined) return request;
  const [, matching = 0] = (await askRowcall(schema, orm.em, { ...request, kind: 'totals' })).figures ?? [];
  return { ...request, page: Math.max(1, Math.ceil(Math.ceil(matching / PAGE_SIZE) * request.depth)) };
}

/** Checks that both give the same answer, and times them. Only a peer that is far behind is judged by its first run. */
export async function race({ schema, server }: Track, rivals: Rivals, request: Request): Promise<Result> {
  const rowcall = (): Promise<Answer> => rivals.rowcall(request);
  const peer = (signal?: AbortSignal): Promise<Answer> => rivals.peer(request, signal);
  const answer = await rowcall();
  const own = await usualTime(rowcall, ENOUGH_MS / 4);
  const signal = server === 'SQLite' ? undefined : AbortSignal.timeout(Math.ceil(Math.max(PEER_LIMIT, 2 * own)));
  const first = await timed(() => peer(signal).catch((error) => (signal?.aborted ? undefined : Promise.reject(error))));
  if (!first.value) return { request, own, peer: first.milliseconds };
  assert.deepEqual(
    answer,
    first.value,
    `${schema.name} on ${server}: the answers differ for "${describeRequest(request)}".`,
  );
  if (first.milliseconds > Math.max(ENOUGH_MS, 2 * own)) return { request, own, peer: first.milliseconds };
  // In turns, so that a slow moment of the machine meets both.
  const [owns, peers]: [number[], number[]] = [[], []];
  for (const start = performance.now(); owns.length < ROUNDS && performance.now() - start < 2 * ENOUGH_MS; ) {
    owns.push((await timed(rowcall)).milliseconds);
    peers.push((await timed(peer)).milliseconds);
  }
  return { request, own: median(owns), peer: median(peers) };
}
