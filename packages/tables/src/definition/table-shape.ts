import type { Scalar } from '../protocol/input.ts';
import type { DrizzleCondition, FromMikroOrm } from './orm-types.ts';

/** For the type checker: what the builders of columns, filters and actions know about their table. */
export interface TableShape {
  ctx: unknown;
  record: unknown;
  /** A `NameSet` that holds `array` if the rows are known to come from one. On Drizzle, also its `tx` and `schema`. */
  origin: unknown;
  columnExtensions: unknown;
  filterExtensions: unknown;
  actionExtensions: unknown;
}

/** The shape of a table without extensions. */
export type PlainShape<TRecord, Ctx> = {
  ctx: Ctx;
  record: TRecord;
  origin: unknown;
  columnExtensions: never;
  filterExtensions: never;
  actionExtensions: never;
};

/** The shape that takes every path, against which the run-time builders are checked. */
export type AnyShape = PlainShape<Record<string, unknown>, unknown>;

/** A condition in the ORM's language: `{ archivedAt: null, owner: { team: 3 } }`, or `isNull(servers.archivedAt)`. */
export type WhereObject<TRecord> = string extends keyof TRecord
  ? Readonly<Record<string, unknown>> | NonNullable<DrizzleCondition>
  : '~key' extends keyof TRecord
    ? DrizzleCondition | { readonly [Name in keyof TRecord]?: TRecord[Name] & (Scalar | null) }
    : FromMikroOrm<'where', TRecord, Readonly<Record<string, unknown>>>;
