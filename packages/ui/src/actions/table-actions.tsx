'use client';

import type { ReactNode } from 'react';
import type { PartProps } from '../table/table-model.ts';
import type { Keyed } from '../trpc/inference.ts';
import { ActionList } from './action-list.tsx';

/** The table's global actions. */
export function TableActions<Row extends Keyed>({ table }: PartProps<Row>): ReactNode {
  return <ActionList actions={table.description?.actions.filter(({ context }) => context === 'global') ?? []} />;
}
