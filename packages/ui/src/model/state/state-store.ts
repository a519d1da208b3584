import type { TableDescription, TableState } from '@rowcall/tables/protocol';
import type { Address } from './address.ts';

export interface WriteOptions {
  /** `replace` continues the previous gesture, as further typing does. Default: `push`. */
  history?: 'push' | 'replace';
}

export interface StateChange extends Address, WriteOptions {
  /** What `params` says, for a caller who holds the state. */
  state: TableState;
  table: Pick<TableDescription, 'filters' | 'columns'>;
}

/** Where a table keeps its state. It is held as URL parameters, which can be read before the table is described. */
export interface StateStore {
  address: Address;
  /** False while `address` is the server's guess, which must not cause a request. */
  ready: boolean;
  write(change: StateChange): void;
}
