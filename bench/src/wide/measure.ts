// Seeded random requests of the kinds that the interface sends, on three schemas and three databases.
// Rowcall runs on MikroORM and on Drizzle, each time beside that ORM's own queries.
import { chosen } from '../chosen.ts';
import { figure, printTable, quantile } from '../report.ts';
import { onEachServer, serverNames } from '../servers.ts';
import { withAdvisedIndexes } from './advised.ts';
import { onDrizzle } from './drizzle/rivals.ts';
import { onMikroOrm, placed, type Result, race, type Track, usualTime } from './race.ts';
import { describeRequest, drawRequests, kinds, type Request } from './requests.ts';
import { flights } from './schemas/flights.ts';
import { shop } from './schemas/shop.ts';
import { texts } from './schemas/texts.ts';

const { REQUESTS = '60', SEED = '1' } = process.env;

const sizes = chosen('SIZES', ['usual', 'tenth', 'advised']);
const orms = chosen(
  'ORMS',
  [
    { name: 'MikroORM', open: onMikroOrm, ratios: [] as number[] },
    { name: 'Drizzle', open: onDrizzle, ratios: [] as number[] },
  ],
  ({ name }) => name,
);
const spread = (values: readonly number[]): string[] => [0.5, 0.9, 1].map((part) => figure(quantile(values, part)));
const isBehind = ({ own, peer }: Result): boolean => own > 1.5 * peer + 5;

const [againstPeer, inScans, behind, byKind]: [string[][], string[][], string[][], string[][]] = [[], [], [], []];

async function measure(track: Track, isUsual: boolean): Promise<void> {
  const { schema, server, rows, orm } = track;
  const name = [schema.name, server, figure(rows)];
  console.error(`Measuring ${name.join(', ')}`);
  const requests: Request[] = [];
  for (const request of drawRequests(schema, rows, Number(REQUESTS), Number(SEED)))
    requests.push(await placed(track, request));
  const scan = await usualTime(() => orm.em.fork().execute(schema.scan), 3000);
  for (const { name: ormName, open, ratios } of !isUsual || sizes.includes('usual') ? orms : []) {
    const rivals = open(track);
    const results: Result[] = [];
    try {
      for (const request of requests) results.push(await race(track, rivals, request));
    } finally {
      await rivals.close?.();
    }
    const own = results.map((result) => result.own);
    const ratio = results.map((result) => result.own / result.peer);
    if (isUsual) ratios.push(...ratio);
    againstPeer.push([ormName, ...name, ...spread(own), ...spread(ratio), String(results.filter(isBehind).length)]);
    for (const { request, own: time, peer } of results.filter(isBehind))
      behind.push([ormName, ...name, figure(time), figure(peer), describeRequest(request)]);
    if (schema === flights && open === onMikroOrm)
      inScans.push([server, figure(rows), "the demo's", figure(scan), ...spread(own.map((time) => time / scan))]);
  }
  if (schema !== flights || !isUsual || !sizes.includes('advised')) return;
  const { times, indexes } = await withAdvisedIndexes(track, requests);
  const scans = times.map((time) => time / scan);
  inScans.push([server, figure(rows), `${indexes} more`, figure(scan), ...spread(scans)]);
  const quick = kinds.map((kind) => scans.filter((_, index) => requests[index]?.kind === kind));
  byKind.push([server, ...quick.map((some) => `${some.filter((part) => part < 0.2).length} of ${some.length}`)]);
}

await onEachServer(chosen('DATABASES', serverNames), async (server) => {
  for (const schema of chosen('SCHEMAS', [flights, shop, texts], ({ name }) => name)) {
    for (const isUsual of [true, false]) {
      if (!sizes.some((size) => (size !== 'tenth') === isUsual)) continue;
      const rows = isUsual ? schema.rows : schema.rows / 10;
      const database = await schema.open(server, rows);
      await measure({ ...database, schema, server: server.name, rows }, isUsual).finally(() => database.orm.close());
    }
  }
});

const spreads = ['Median', '9th decile', 'Worst'];
printTable(
  `${REQUESTS} requests each, with seed ${SEED}. "Behind" counts those over 1.5 times the peer's time plus 5 ms:`,
  [
    'ORM',
    'Schema',
    'Database',
    'Rows',
    'Median ms',
    '9th decile',
    'Worst',
    'Median ÷ peer',
    '9th decile',
    'Worst',
    'Behind',
  ],
  againstPeer,
);
for (const { name, ratios } of orms.filter((one) => one.ratios.length > 0))
  console.log(
    `\nAt the usual size, ÷ peer on ${name}: ${spread(ratios)
      .map((value, index) => `${spreads[index]} ${value}`)
      .join(', ')}.`,
  );
printTable('The flights, in scans of the table:', ['Database', 'Rows', 'Indexes', 'A scan, ms', ...spreads], inScans);
printTable('With the advised indexes, under a fifth of a scan:', ['Database', ...kinds], byKind);
printTable(
  'Behind the peer (milliseconds):',
  ['ORM', 'Schema', 'Database', 'Rows', 'Rowcall', 'Peer', 'Request'],
  behind,
);
