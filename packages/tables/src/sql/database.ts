import type { Dialect } from './dialect.ts';
import type { Chunks } from './reading/stream-rows.ts';

/** All that differs between databases. Each folder of `dialects` makes one. */
export interface Database {
  readonly dialect: Dialect;
  readonly chunks: Chunks;
}
