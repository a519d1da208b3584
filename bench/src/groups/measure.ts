// Seeded requests for groups, on the wide benchmark's schemas and on two shards, beside hand-tuned SQL.
import { chosen } from '../chosen.ts';
import { openFlights } from '../flights.ts';
import { figure, median, printTable, verdict } from '../report.ts';
import { onEachServer, type Server, serverNames } from '../servers.ts';
import { Setup } from '../setups/setup.ts';
import { openCluster } from '../shards/cluster.ts';
import { type Result, raceGroups, type Track, withKeys } from './race.ts';
import { describeGroupRequest, drawGroupRequests } from './requests.ts';
import { flightsSubject, subjects } from './subjects.ts';
import { measureTopLevel } from './top-level.ts';

const { REQUESTS = '24', SEED = '1', SIZE = 'usual' } = process.env;
if (SIZE !== 'usual' && SIZE !== 'tenth') throw new Error(`SIZE is "${SIZE}". It takes usual or tenth.`);

const parts = chosen('PARTS', ['requests', 'top', 'shards']);
const chosenSubjects = chosen('SCHEMAS', subjects, ({ name }) => name);
const isBehind = ({ own, peer }: Result): boolean => own > 1.5 * peer + 5;
const spread = (values: readonly number[]): string[] => [figure(median(values)), figure(Math.max(...values))];

const lines: Record<'groups' | 'opening' | 'top' | 'behind', string[][]> = {
  groups: [],
  opening: [],
  top: [],
  behind: [],
};
const notes: string[] = [];

async function measureRequests(track: Track): Promise<void> {
  const { subject, rows } = track;
  const name = [subject.name, track.shards ? 'Two shards' : track.server, figure(rows)];
  console.error(`Measuring ${name.join(', ')}`);
  const races = [];
  for (const request of drawGroupRequests(subject, rows, Number(REQUESTS), Number(SEED)))
    races.push(await raceGroups(track, await withKeys(track, request)));
  for (const kind of ['groups', 'opening'] as const) {
    const results = races.flatMap((race) => race[kind] ?? []);
    const [times, ratios] = [results.map(({ own }) => own), results.map(({ own, peer }) => own / peer)];
    lines[kind].push([
      ...name,
      ...spread(times),
      ...spread(ratios),
      `${results.filter(isBehind).length} of ${results.length}`,
    ]);
    for (const { request, own, peer, way } of results.filter(isBehind))
      lines.behind.push([...name.slice(0, 2), figure(own), figure(peer), way, describeGroupRequest(request)]);
    for (const { request, difference } of results.filter((result) => result.difference)) {
      notes.push(`The answers differ for ${name.join(', ')}, "${describeGroupRequest(request)}". ${difference}.`);
      process.exitCode = 1;
    }
  }
}

async function measureTop(track: Track): Promise<void> {
  console.error(`Measuring the top level on ${track.server}`);
  const { advice, before, after } = await measureTopLevel(track);
  const scans = after.own / after.peer;
  const figures = [track.rows, after.peer, before.own, before.own / before.peer, after.own, scans].map(figure);
  lines.top.push([track.server, ...figures, track.server === 'SQLite' ? verdict(scans <= 1.5) : '']);
  notes.push(`On ${track.server}, the advice was: ${advice.join(' ') || 'none'}`);
}

async function measureShards(server: Server, rows: number): Promise<void> {
  const { url, orm } = await openFlights(server, rows);
  await orm.close();
  const setup = new Setup();
  try {
    const cluster = await openCluster(url, await setup.postgres(), [await setup.postgres(), await setup.postgres()]);
    const track = { ...cluster, subject: flightsSubject, server: server.name, rows, shards: ['flight0', 'flight1'] };
    await measureRequests(track).finally(() => cluster.orm.close());
  } finally {
    await setup.stop();
  }
}

await onEachServer(chosen('DATABASES', serverNames), async (server) => {
  for (const subject of chosenSubjects) {
    const rows = SIZE === 'usual' ? subject.rows : subject.rows / 10;
    const isFlights = subject === flightsSubject;
    const track = { ...(await subject.open(server, rows)), subject, server: server.name, rows };
    try {
      if (parts.includes('requests')) await measureRequests(track);
      if (isFlights && parts.includes('top')) await measureTop(track);
    } finally {
      await track.orm.close();
    }
    if (isFlights && server.name === 'PostgreSQL' && parts.includes('shards')) await measureShards(server, rows);
  }
});

const header = ['Schema', 'Database', 'Rows', 'Median ms', 'Worst', 'Median ÷ peer', 'Worst', 'Behind'];
printTable(
  `A page of groups against hand-tuned SQL, with seed ${SEED}. "Behind" counts those over 1.5 times its time plus 5 ms:`,
  header,
  lines.groups,
);
printTable('Opening a group, against the same rows as a filtered page:', header, lines.opening);
printTable(
  'The flights by origin state, with their average delay. The target is 1.5 scans on SQLite:',
  ['Database', 'Rows', 'A scan, ms', 'Without advice, ms', 'Scans', 'As advised, ms', 'Scans', ''],
  lines.top,
);
printTable('Behind (milliseconds):', ['Schema', 'Database', 'Rowcall', 'Peer', 'Its way', 'Request'], lines.behind);
for (const note of notes) console.log(`\n${note}`);
