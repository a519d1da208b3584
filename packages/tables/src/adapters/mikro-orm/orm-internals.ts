// All that Rowcall uses of MikroORM and Kysely beyond their public API. Where one differs, this refuses to go on.
import { type EntityMetadata, type FilterOptions, Utils } from '@mikro-orm/core';
import type { AbstractSqlConnection, SqlEntityManager } from '@mikro-orm/sql';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { StoredRow } from '../../sql/dialect.ts';
import type { Readers } from '../../sql/readers.ts';

export type Client = ReturnType<AbstractSqlConnection['getClient']>;

function unsupported(difference: string): DefinitionError {
  return new DefinitionError(
    `Rowcall cannot work with MikroORM ${Utils.getORMVersion()}: ${difference}. It stops here rather than risk a ` +
      'wrong answer. Update Rowcall, or install MikroORM 7.2.',
  );
}

function requireMethod<Owner extends object>(owner: Owner, name: keyof Owner & string): Owner {
  if (typeof owner[name] === 'function') return owner;
  throw unsupported(`${owner.constructor.name} has no method "${name}"`);
}

/** Filters added to a RequestContext or a transaction are known only to its own EntityManager. */
export function currentManager(em: SqlEntityManager): SqlEntityManager {
  return requireMethod(em, 'getContext').getContext(false);
}

/** The condition that the entity's active filters make together, if there is any. */
export async function filterCondition(
  em: SqlEntityManager,
  meta: EntityMetadata,
  options: FilterOptions,
): Promise<object | undefined> {
  await (probes.get(em.config) ?? probeOnce(em, meta));
  const where = await applyFilters(em, meta, options);
  return where && Reflect.ownKeys(where).length > 0 ? where : undefined;
}

/** Whether one of the filters that made the condition is `strict`. */
export function isStrict(where: object): boolean {
  return '__strict' in where || ('$and' in where && Array.isArray(where.$and) && where.$and.some(isStrict));
}

/** As in `em.find`, the relations that the query's condition joins get their entity filters. */
export async function filterJoins(
  em: SqlEntityManager,
  query: ReturnType<SqlEntityManager['createQueryBuilder']>,
  options?: FilterOptions,
): Promise<void> {
  await requireMethod(query, 'applyJoinedFilters').applyJoinedFilters(em, options);
}

/** The query's SQL as if its entity were a table. A virtual entity's callback is not called. */
export function withoutExpression(query: ReturnType<SqlEntityManager['createQueryBuilder']>): {
  sql: string;
  params: readonly unknown[];
} {
  return requireMethod(query, 'getNativeQuery').getNativeQuery(false).compile();
}

function applyFilters(em: SqlEntityManager, meta: EntityMetadata, options: FilterOptions): Promise<object | undefined> {
  return requireMethod(em, 'applyFilters').applyFilters(meta.class, {}, options, 'read');
}

const probes = new WeakMap<object, Promise<void>>();

/** If a filter or its strictness went unnoticed, hidden rows would show. So a filter of our own is tried first. */
function probeOnce(em: SqlEntityManager, meta: EntityMetadata): Promise<void> {
  const probe = async (): Promise<void> => {
    const fork = em.fork();
    const cond = { [meta.props[0]?.name ?? '']: { $ne: null } };
    fork.addFilter({ name: 'rowcallProbe', cond, entity: meta.class, strict: true, default: false });
    const others = [...Object.keys(meta.filters), ...Object.keys(em.config.get('filters'))];
    const where = await applyFilters(fork, meta, {
      ...Object.fromEntries(others.map((name) => [name, false])),
      rowcallProbe: true,
    });
    if (!where || Object.keys(where).length === 0)
      throw unsupported('it does not give the conditions of entity filters');
    if (!isStrict(where)) throw unsupported('it does not say which entity filters are strict');
  };
  const running = probe();
  probes.set(em.config, running);
  // The failure may be that of a filter which this one request has added.
  running.catch(() => probes.delete(em.config));
  return running;
}

interface DriverConnection {
  executeQuery(query: never, options?: never): Promise<unknown>;
}

/** The driver's connection that a client is bound to. */
export function driverConnectionOf(client: Client): Promise<DriverConnection> {
  return requireMethod(client, 'getExecutor')
    .getExecutor()
    .provideConnection(async (reserved) => reserved);
}

const guarded = new WeakSet<DriverConnection>();

/** Passes every statement of the connection through `guard`. The ORM's `onQuery` cannot wait, and misses Kysely's own. */
export function guardStatements(connection: DriverConnection, guard: Readers['guard']): void {
  if (guarded.has(connection)) return;
  guarded.add(connection);
  const execute = connection.executeQuery.bind(connection);
  connection.executeQuery = (query: { sql: string }, options) =>
    guard(query.sql, () => execute(query as never, options));
}

/**
 * Has the ORM fill in, log and time a statement and convert its error as ever, while `read` finds the rows. If that gives
 * none, the ORM's connection does. The ORM asks no more of a transaction than to run the statement, so this poses as one.
 */
export function executeThrough(
  em: SqlEntityManager,
  { text, params }: { text: string; params: unknown[] },
  read: (statement: string, forkSignal: AbortSignal | undefined) => Promise<StoredRow[] | undefined>,
): Promise<StoredRow[]> {
  const abort: { signal?: AbortSignal } | undefined = Reflect.get(em, 'getAbortOptions')?.call(em);
  const executeQuery = async (query: { sql: string }): Promise<unknown> => {
    const rows = await read(query.sql, abort?.signal);
    return rows
      ? { rows }
      : em
          .getConnection('write')
          .getClient()
          .executeQuery(query as never, abort);
  };
  return em.getDriver().execute<StoredRow[]>(text, params, 'all', { executeQuery });
}

/** Has the ORM begin a transaction on this client, in place of one from its pool. */
export async function beginOn(
  connection: AbstractSqlConnection,
  client: Client,
  options: Parameters<AbstractSqlConnection['begin']>[0],
): ReturnType<AbstractSqlConnection['begin']> {
  let isOnClient = false;
  const getClient = (): Client => {
    isOnClient = true;
    return client;
  };
  const withClient = new Proxy(connection, {
    get(target, name) {
      const member: unknown = name === 'getClient' ? getClient : Reflect.get(target, name);
      return typeof member === 'function' ? member.bind(target) : member;
    },
  });
  const transaction = await connection.begin.call(withClient, options);
  if (isOnClient) return transaction;
  await connection.rollback(transaction);
  throw unsupported('it does not begin a transaction on the connection that it is given');
}

/** The primary's connection, and those of the replicas. */
export function connectionsOf(em: SqlEntityManager): AbstractSqlConnection[] {
  return [em.getConnection('write'), ...(Reflect.get(em.getDriver(), 'replicas') ?? [])];
}

/** A client of the `pg` driver. */
export interface PgClient {
  readonly host: string;
  readonly port: number;
  readonly processID: number;
  readonly secretKey: number;
  query(...args: unknown[]): unknown;
}

export interface PgPool {
  on(event: 'connect', listener: (client: PgClient) => void): unknown;
}

/** `undefined` for the native client of another driver. */
export function pgClientsOf(pool: unknown): PgClient[] | undefined {
  return (pool as { _clients?: PgClient[] })._clients;
}
