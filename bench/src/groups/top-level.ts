import { tableCaller } from '@rowcall/tables';
import { askForGroups } from './ask.ts';
import { inTurns, type Track } from './race.ts';
import type { GroupRequest } from './requests.ts';

const CREATED = /^create index (\S+) on (\S+)/;
const DEMO_INDEX = 'flight_origin_iata_delay_index';
const ENOUGH_MS = 10_000;

const byState: GroupRequest = {
  by: { id: 'origin.state' },
  sort: { id: 'delay.avg', desc: true },
  above: [],
  within: [],
  tenant: undefined,
  search: undefined,
  filters: {},
  timeZone: 'UTC',
  pick: 0,
};

interface TopLevel {
  advice: readonly string[];
  /** Rowcall's time and, as `peer`, that of a scan. */
  before: { own: number; peer: number };
  after: { own: number; peer: number };
}

/** Times the flights by origin state, without and with the indexes that `explain` advises. */
export async function measureTopLevel({ subject, orm, dialect }: Track): Promise<TopLevel> {
  const em = orm.em.fork();
  const time = async (): Promise<TopLevel['before']> => {
    const ask = (): Promise<unknown> => askForGroups(subject, em, byState);
    await ask();
    return inTurns(ask, () => em.execute(subject.scan), ENOUGH_MS);
  };
  // The demo has taken this advice, and gets the index back from it below.
  await em.execute(dialect.dropIndex(subject.table, DEMO_INDEX));
  const before = await time();
  const table = tableCaller((subject.router as unknown as { tables: { auto: never } }).tables.auto, { em } as never);
  const { indexes: advice } = await table.explain({ groupBy: [byState.by], groupSort: [byState.sort] } as never);
  const made: { index: string; table: string }[] = [];
  try {
    for (const statement of advice) {
      await em.execute(statement);
      const [, index, table] = CREATED.exec(statement) ?? [];
      if (index && table && !index.includes(DEMO_INDEX)) made.push({ index, table });
    }
    await em.execute(dialect.analyze(subject.table));
    return { advice, before, after: await time() };
  } finally {
    for (const { index, table } of made) await em.execute(dialect.dropIndex(table, index));
  }
}
