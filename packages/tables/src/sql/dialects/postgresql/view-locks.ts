import { DatabaseFailure } from '../../../errors/database-failure.ts';
import type { ViewLocks } from '../../dialect.ts';
import { type Sql, sql } from '../../fragment.ts';

export function postgresqlViewLocks(literal: (value: unknown) => Sql): ViewLocks {
  return {
    // The catalogue does not tell: some views that cannot be updated can be locked.
    async canLockRows({ quoted }, run) {
      await run(sql`savepoint rowcall_probe`);
      const isAllowed = await run(sql`select 1 from ${quoted} limit 0 for update`).then(
        () => true,
        (error) => {
          const code = error instanceof DatabaseFailure ? (error.cause as { code?: string }).code : undefined;
          if (code && refusals.includes(code)) return false;
          throw error;
        },
      );
      await run(sql`rollback to savepoint rowcall_probe`);
      await run(sql`release savepoint rowcall_probe`);
      return isAllowed;
    },
    async lock(name, run) {
      await run(sql`select pg_advisory_xact_lock(hashtextextended(${literal(`rowcall:${name}`)}, 0))`);
    },
  };
}

/** A view with groups, a materialized view, and one that the user may only read. */
const refusals = ['0A000', '42809', '42501'];
