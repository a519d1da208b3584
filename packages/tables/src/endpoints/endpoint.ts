import type { InputParser } from '../definition/table-definition.ts';
import type { ExpandInput } from '../request/custom-input.ts';
import type { OpenTable } from '../request/open-table.ts';

/** What a table does for one kind of request, once the middleware has let it through. */
export interface Endpoint {
  readonly type: 'query' | 'mutation';
  /** The fields of the input that belong to Rowcall. */
  readonly fields: readonly string[];
  /** The table's parser, where it reads the whole input. */
  readonly parse?: InputParser | undefined;
  /** Where it reads only a `customInput`: gives the input with what `parse` makes of that. */
  readonly expand?: ExpandInput | undefined;
  resolve(table: OpenTable): unknown;
}
