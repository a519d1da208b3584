import { DatabaseFailure } from '../../../errors/database-failure.ts';
import type { ViewLocks } from '../../dialect.ts';
import { type Sql, sql } from '../../fragment.ts';

export function mariadbViewLocks(literal: (value: unknown) => Sql): ViewLocks {
  // Names are shared by all databases of the server, and limited in length.
  const lockName = (name: string): Sql => sql`concat('rowcall:', md5(concat_ws('.', database(), ${literal(name)})))`;
  return {
    // On any other view `for update` is accepted, and locks nothing.
    async canLockRows({ name, schema }, run) {
      const found = await run(sql`
        select 1 from information_schema.views
        where table_schema = ${schema ? literal(schema) : sql`database()`} and table_name = ${literal(name)} and is_updatable = 'NO'`);
      return found.length === 0;
    },
    async lock(name, run) {
      const [answer] = await run(sql`select get_lock(${lockName(name)}, @@innodb_lock_wait_timeout) as held`);
      if (Number(answer?.held) !== 1) throw new DatabaseFailure('timeout', new Error(`Another action holds ${name}.`));
    },
    unlock: (name) => sql`do release_lock(${lockName(name)})`,
  };
}
