import type { TableDescription } from '@rowcall/tables/protocol';

export interface WriteOptions {
  /** `replace` continues the previous gesture, as further typing does. Default: `push`. */
  history?: 'push' | 'replace';
}

/** Where a table keeps its state. It is held as URL parameters, which can be read before the table is described. */
export interface StateStore {
  params: string;
  /** False while `params` is the server's guess, which must not cause a request. */
  ready: boolean;
  write(params: string, table: Pick<TableDescription, 'filters'>, options?: WriteOptions): void;
}
