import type { RequestError } from '../base/failures/request-error.ts';
import type { Keyed } from '../base/values/row-id.ts';
import type { DrawableTable } from './table-model.ts';

/** The rows stay through a failure, unless it says that this person may no longer see them. */
export function rowsOnShow<Row extends Keyed>({ rows, error }: DrawableTable<Row>): readonly Row[] {
  const code = (error as RequestError | null)?.data?.code;
  return code === 'UNAUTHORIZED' || code === 'FORBIDDEN' ? [] : rows;
}
