import { randomUUID } from 'node:crypto';
import type { StreamQuery } from '../../../query/query.ts';
import type { RowSelection } from '../select-rows.ts';
import type { Session, StoredRow } from '../session.ts';

/** Reads all rows of a query, in time that is linear in their number whether or not an index serves the order. */
export type Chunks = (session: Session, query: StreamQuery, selection: RowSelection) => AsyncGenerator<StoredRow[]>;

export function temporaryName(): string {
  return `rowcall_${randomUUID().replaceAll('-', '')}`;
}
