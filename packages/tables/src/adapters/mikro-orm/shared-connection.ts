import { Platform } from '@mikro-orm/core';
import type { AbstractSqlConnection } from '@mikro-orm/sql';
import type { StoredRow } from '../../sql/dialect.ts';
import type { Readers, SharedConnection } from '../../sql/readers.ts';
import { driverConnectionOf, guardStatements } from './orm-internals.ts';
import { rawQuery } from './raw-query.ts';

const readersOf = new WeakMap<AbstractSqlConnection, Readers>();

export function sharedConnection(connection: AbstractSqlConnection): SharedConnection {
  return {
    hold: (guard, work) =>
      connection
        .getClient()
        .connection()
        .execute(async (client) => {
          guardStatements(await driverConnectionOf(client), guard);
          return work();
        }),
    run: async (sql) => (await connection.getClient().executeQuery<StoredRow>(rawQuery(sql))).rows,
  };
}

/** The ORM has no event for its end. The readers go first, so that its connection is the last and leaves a whole file. */
export function closeWith(connection: AbstractSqlConnection, readers: Readers): void {
  if (!readersOf.has(connection)) {
    const close = connection.close.bind(connection);
    connection.close = async (force) => {
      await readersOf.get(connection)?.close();
      await close(force);
    };
  }
  readersOf.set(connection, readers);
}

/** The source of the platform's way to read a list, if it is the ORM's own and works without its surroundings. */
export function listParserSource({ unmarshallArray: parse }: Platform): string | undefined {
  if (parse !== Platform.prototype.unmarshallArray) return undefined;
  const source = `Object.values({ ${parse} })[0]`;
  try {
    const copy = new Function(`return ${source}`)();
    const isSame = (text: string): boolean => JSON.stringify(copy(text)) === JSON.stringify(parse(text));
    return ['', 'a,b', 'a,"b,\\"c",d'].every(isSame) ? source : undefined;
  } catch {
    return undefined;
  }
}
