import type { OpenTable } from '../request/open-table.ts';

/** What a table does for one kind of request, once the middleware has let it through. */
export interface Endpoint {
  readonly type: 'query' | 'mutation';
  /** The fields of the input that belong to Rowcall. */
  readonly fields: readonly string[];
  readonly parse?: ((input: never) => unknown) | undefined;
  resolve(table: OpenTable): unknown;
}
