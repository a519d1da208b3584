import { isDeepStrictEqual } from 'node:util';
import type { Database } from '../../../apps/api/src/database/open.ts';
import { median } from '../report.ts';
import type { Server } from '../servers.ts';
import { timed } from '../wide/race.ts';
import { answerOf, askForGroups, askForRows, askPeer, pickGroup } from './ask.ts';
import { type Plan, plansFor } from './peer-plans.ts';
import { asFilter } from './peer-tests.ts';
import type { GroupAnswer, GroupRequest } from './requests.ts';
import type { Subject } from './subjects.ts';

/** One schema, at one size, on one database. */
export interface Track extends Database {
  readonly subject: Subject;
  readonly server: Server['name'];
  readonly rows: number;
  readonly shards?: readonly string[];
}

export interface Result {
  readonly request: GroupRequest;
  readonly own: number;
  readonly peer: number;
  /** How the peer did it. */
  readonly way: string;
  /** Both answers, if they differ. */
  readonly difference: string | undefined;
}

const [ROUNDS, ENOUGH_MS] = [5, 800];

/** An average has four decimal places on some databases. */
const TOLERANCE = 0.001;

/** Opens a group of each level above, as a person would on the way to the request. */
export async function withKeys({ subject, orm }: Track, request: GroupRequest): Promise<GroupRequest> {
  let { within } = request;
  for (const by of request.above) {
    const outer = { ...request, by, within };
    const group = pickGroup(await askForGroups(subject, orm.em, outer), outer);
    if (group) within = [...within, group];
  }
  return { ...request, within };
}

/** Times Rowcall against the fastest of the peer's plans. Every plan that finishes must give Rowcall's answer. */
export async function raceGroups(track: Track, request: GroupRequest): Promise<{ groups: Result; opening?: Result }> {
  const { subject, server, orm, shards } = track;
  const rowcall = (): ReturnType<typeof askForGroups> => askForGroups(subject, orm.em, request);
  const page = await rowcall();
  const answer = answerOf(subject, page);
  const writer = { server, quote: (value: unknown) => orm.em.getPlatform().quoteValue(value) };
  let best: { plan: Plan; milliseconds: number } | undefined;
  let difference: string | undefined;
  for (const plan of plansFor({ subject, writer, request, shards })) {
    const signal =
      best && server !== 'SQLite' ? AbortSignal.timeout(Math.ceil(1.5 * best.milliseconds + 200)) : undefined;
    const run = (): Promise<GroupAnswer | undefined> =>
      askPeer(plan, orm.em, signal).catch((error) => (signal?.aborted ? undefined : Promise.reject(error)));
    const first = await timed(run);
    if (!first.value) continue;
    difference ??= differenceOf(answer, first.value, plan.name);
    // A short first run says more about caches than about the plan.
    const again = first.milliseconds < 100 ? await timed(() => askPeer(plan, orm.em)) : first;
    const milliseconds = Math.min(first.milliseconds, again.milliseconds);
    if (!best || milliseconds < best.milliseconds) best = { plan, milliseconds };
  }
  const { plan } = best as { plan: Plan };
  const groups = { request, way: plan.name, difference, ...(await inTurns(rowcall, () => askPeer(plan, orm.em))) };
  const group = pickGroup(page, request);
  return {
    groups,
    ...(group && { opening: await raceOpening(track, { ...request, within: [...request.within, group] }) }),
  };
}

/** The first page of a group's rows, against the same rows chosen by filters. */
async function raceOpening({ subject, orm }: Track, request: GroupRequest): Promise<Result> {
  const and = request.within.map((group) => ({ [group.id]: asFilter(group) }));
  const filtered = { ...request, within: [], filters: { ...request.filters, and } as never };
  const open = (): Promise<object> => askForRows(subject, orm.em, request);
  const filter = (): Promise<object> => askForRows(subject, orm.em, filtered);
  const [own, peer] = [await open(), await filter()];
  const difference = isDeepStrictEqual(own, peer)
    ? undefined
    : `${JSON.stringify(own)}, filtered ${JSON.stringify(peer)}`;
  return { request, way: 'a filtered page', difference, ...(await inTurns(open, filter)) };
}

function differenceOf(own: GroupAnswer, peer: GroupAnswer, way: string): string | undefined {
  if (own.total !== peer.total || own.groups.length !== peer.groups.length)
    return `${own.groups.length} of ${own.total} groups; "${way}" has ${peer.groups.length} of ${peer.total}`;
  const index = own.groups.findIndex(({ key, count, summary }, at) => {
    const other = peer.groups[at];
    return key !== other?.key || count !== other.count || !(Math.abs(summary - other.summary) < TOLERANCE);
  });
  if (index < 0) return undefined;
  return `Group ${index + 1} is ${JSON.stringify(own.groups[index])}; "${way}" has ${JSON.stringify(peer.groups[index])}`;
}

/** In turns, so that a slow moment of the machine meets both. */
export async function inTurns(
  own: () => Promise<unknown>,
  peer: () => Promise<unknown>,
  enough = ENOUGH_MS,
): Promise<{ own: number; peer: number }> {
  const [owns, peers]: [number[], number[]] = [[], []];
  for (const start = performance.now(); owns.length < ROUNDS && performance.now() - start < enough; ) {
    owns.push((await timed(own)).milliseconds);
    peers.push((await timed(peer)).milliseconds);
  }
  return { own: median(owns), peer: median(peers) };
}
