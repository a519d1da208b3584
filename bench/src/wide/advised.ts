import { adviceFor, askRowcall } from './ask-rowcall.ts';
import { type Track, usualTime } from './race.ts';
import type { Request } from './requests.ts';

const CREATED = /^create index (\S+) on (\S+)/;

/** Makes the indexes that `explain` advises for each request in turn, times Rowcall with them all, and drops them again. */
export async function withAdvisedIndexes(
  track: Track,
  requests: readonly Request[],
): Promise<{ times: number[]; indexes: number }> {
  const { schema, orm, dialect } = track;
  const em = orm.em.fork();
  const made: { index: string; table: string }[] = [];
  try {
    for (const request of requests) {
      for (const statement of await adviceFor(schema, em, request)) {
        await em.execute(statement);
        const [, index, table] = CREATED.exec(statement) ?? [];
        if (index && table) made.push({ index, table });
      }
    }
    for (const table of new Set(made.map((one) => one.table))) await em.execute(dialect.analyze(table));
    const times: number[] = [];
    for (const request of requests) {
      await askRowcall(schema, em, request);
      times.push(await usualTime(() => askRowcall(schema, em, request)));
    }
    return { times, indexes: made.length };
  } finally {
    for (const { index, table } of made) await em.execute(dialect.dropIndex(table, index));
  }
}
