import { setTimeout as pause } from 'node:timers/promises';
import pg from 'pg';
import { createPostgres, type PostgresServer } from '../../../packages/tables/fixtures/postgres-server.ts';
import { type ApiProcess, startApi } from './api-process.ts';

/** Starts servers for one check, and stops them all afterwards. */
export class Setup {
  readonly #cleanUps: (() => Promise<void>)[] = [];

  async postgres({ start = true, settings = {} } = {}): Promise<PostgresServer> {
    const server = await createPostgres(settings);
    this.#cleanUps.unshift(server.remove);
    if (start) await server.start();
    return server;
  }

  async api(settings: Record<string, string>): Promise<ApiProcess> {
    const api = await startApi(settings);
    this.#cleanUps.unshift(api.stop);
    return api;
  }

  async stop(): Promise<void> {
    for (const cleanUp of this.#cleanUps) await cleanUp();
  }
}

/** Throws if the set-up does not hold, and otherwise says what was seen. */
export type Check = (setup: Setup) => Promise<string>;

export async function query(url: string, sql: string): Promise<Record<string, unknown>[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

/** Tries for up to half a minute. */
export async function eventually<Result>(attempt: () => Promise<Result>): Promise<Result> {
  for (const deadline = Date.now() + 30_000; ; await pause(100)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
