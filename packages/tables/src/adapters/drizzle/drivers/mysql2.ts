import type { StoredRow } from '../../../sql/dialect.ts';
import type { Connections } from './pooled-driver.ts';

interface Connection {
  readonly threadId: number;
  /** The driver's own, under that of its promises. */
  readonly connection: { readonly config: object; readonly constructor: unknown };
  query(options: object): Promise<[unknown]>;
  release(): void;
  destroy(): void;
}

interface Field {
  readonly type: string;
  readonly extendedFormat?: string;
  string(encoding?: string): string | null;
}

export function isMysqlPool(client: object): boolean {
  return 'getConnection' in client;
}

/** Nothing is rounded or shifted, and JSON stays text. */
function typeCast(field: Field, next: () => unknown): unknown {
  if (field.type === 'JSON' || field.extendedFormat === 'json') return field.string('utf8');
  if (/^(NEW)?(DECIMAL|DATE)|^TIMESTAMP/.test(field.type)) return field.string();
  if (field.type !== 'LONGLONG') return next();
  const text = field.string();
  return text !== null && Number.isSafeInteger(Number(text)) ? Number(text) : text;
}

/** Through a connection of its own, since the pool's may all be busy. */
async function kill({ connection, threadId }: Connection): Promise<void> {
  const Plain = Object.getPrototypeOf(connection.constructor) as new (
    options: object,
  ) => {
    on(event: 'error', listener: () => void): void;
    query(statement: string, done: () => void): void;
    end(): void;
  };
  const killer = new Plain({ config: connection.config });
  await new Promise<void>((resolve) => {
    killer.on('error', resolve);
    killer.query(`kill query ${Number(threadId)}`, resolve);
  });
  killer.end();
}

export const mysql2: Connections<Connection> = {
  async lease(pool) {
    const connection = await (pool as { getConnection(): Promise<Connection> }).getConnection();
    return { connection, release: (isBroken) => (isBroken ? connection.destroy() : connection.release()) };
  },
  async query(connection, sql, signal) {
    let killed: Promise<void> | undefined;
    const cancel = (): void => {
      killed = kill(connection).catch(() => undefined);
    };
    signal?.addEventListener('abort', cancel);
    try {
      const [rows] = await connection.query({
        sql,
        typeCast,
        namedPlaceholders: false,
        rowsAsArray: false,
        nestTables: false,
      });
      // Some statements, such as one that sleeps, end without an error when they are killed.
      if (killed) signal?.throwIfAborted();
      return Array.isArray(rows) ? (rows as StoredRow[]) : [];
    } finally {
      signal?.removeEventListener('abort', cancel);
      await killed;
    }
  },
};
