import type { NamesIn } from './mistakes.ts';

// The builders' types name no ORM, so that an app needs the types of its own alone.

declare global {
  /** For the type checker: what MikroORM's types make of `T`. Rowcall's entry for MikroORM fills it in. */
  interface RowcallMikroOrmTypes<T> {}
}

export type FromMikroOrm<Name extends string, T, Otherwise> = Name extends keyof RowcallMikroOrmTypes<unknown>
  ? RowcallMikroOrmTypes<T>[Name]
  : Otherwise;

/** The key of a record, or the value itself if it has none. */
export type Primary<T> = T extends { readonly '~key': infer Key }
  ? Key
  : FromMikroOrm<'primary', T, T extends { id: infer Id } ? Id : T>;

/** One of Drizzle's conditions. Its `and()` and `or()` may give `undefined`, which is refused when the table is read. */
export type DrizzleCondition = { getSQL(): unknown } | undefined;

/** What the callbacks of a transaction get to write with, in a table of this origin. */
export type Handle<Origin> = Origin extends { tx: infer Tx }
  ? {
      /** Drizzle's transaction. All that is done through it is saved, or nothing. */
      tx: Tx;
    }
  : {
      /**
       * The EntityManager of the transaction, which is flushed for you. A table over an array has none: use the one in
       * `ctx`, and flush it yourself.
       */
      em: FromMikroOrm<'em', unknown, undefined> | ('array' extends NamesIn<Origin> ? undefined : never);
    };
