import type { StoredRow } from '../../../sql/dialect.ts';
import { type CancellableClient, untilCancelled } from '../../postgresql-cancel.ts';
import type { Connections } from './pooled-driver.ts';
import { parserOf } from './postgresql-values.ts';

interface Client extends CancellableClient {
  query(config: { text: string; types: object }): Promise<{ rows: StoredRow[] }>;
  on(event: 'error', listener: () => void): void;
  off(event: 'error', listener: () => void): void;
  release(destroy: boolean): void;
}

export function isNodePostgresPool(client: object): boolean {
  return 'totalCount' in client && 'connect' in client;
}

export const nodePostgres: Connections<Client> = {
  async lease(pool) {
    const connection = await (pool as { connect(): Promise<Client> }).connect();
    // Out of its pool, a client that loses its server would end the process.
    let isLost = false;
    const lose = (): void => {
      isLost = true;
    };
    connection.on('error', lose);
    return {
      connection,
      release(isBroken) {
        connection.release(isBroken || isLost);
        if (!isBroken && !isLost) connection.off('error', lose);
      },
    };
  },
  async query(client, text, signal) {
    const result = client.query({ text, types: { getTypeParser: parserOf } });
    return (await (signal ? untilCancelled(client, result, signal) : result)).rows;
  },
};
