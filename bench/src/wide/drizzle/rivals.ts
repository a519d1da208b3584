import { asProcedure } from '../../trpc.ts';
import { askRouter } from '../ask-rowcall.ts';
import type { Rivals, Track } from '../race.ts';
import { askDrizzle } from './ask-peer.ts';
import { columnTypes } from './column-types.ts';
import { connect } from './connect.ts';
import { twins } from './twins.ts';

const read = asProcedure(askDrizzle);

/** Rowcall on Drizzle and Drizzle's own queries, on one pool. */
export function onDrizzle(track: Track): Rivals {
  const { schema, server, orm } = track;
  const twin = twins[schema.name]?.(columnTypes(server));
  if (!twin) throw new Error(`The schema "${schema.name}" is not written for Drizzle.`);
  const { db, cancel, close } = connect(track, twin.schema);
  return {
    rowcall: (request) => askRouter(twin.router, { db }, request),
    async peer(request, signal) {
      let cancelled: Promise<void> | undefined;
      const stop = (): void => {
        cancelled = cancel();
      };
      signal?.addEventListener('abort', stop);
      try {
        const { sent: _sent, ...answer } = await read({ db, twin, schema, server, request }, orm.em);
        return answer;
      } finally {
        signal?.removeEventListener('abort', stop);
        await cancelled;
      }
    },
    close,
  };
}
