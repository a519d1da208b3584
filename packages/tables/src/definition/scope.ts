import type { ObjectQuery } from '../adapters/mikro-orm/entity-types.ts';

/** For the type checker: what the builders of columns, filters and actions know about their table. */
export interface Scope {
  ctx: unknown;
  record: unknown;
  columnExtensions: unknown;
  filterExtensions: unknown;
  actionExtensions: unknown;
}

/** A condition in MikroORM's language: `{ archivedAt: null, owner: { team: 3 } }`. */
export type Where<TRecord> = string extends keyof TRecord ? Readonly<Record<string, unknown>> : ObjectQuery<TRecord>;
