'use client';

import type { ReactNode } from 'react';
import type { Keyed } from '../../base/values/row-id.ts';
import type { PartProps } from '../../model/table-model.ts';
import { ActionList } from './action-list.tsx';

/**
 * The table's global actions.
 *
 * @example
 * <TableActions table={table} />
 */
export function TableActions<Row extends Keyed>({ table }: PartProps<Row>): ReactNode {
  return <ActionList actions={table.description?.actions.filter(({ context }) => context === 'global') ?? []} />;
}
