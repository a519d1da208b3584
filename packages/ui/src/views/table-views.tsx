'use client';

import type { ReactNode } from 'react';
import type { PartProps } from '../table/table-model.ts';
import type { Keyed } from '../trpc/inference.ts';

/** The menu of saved views. Draws nothing for a table without a store. */
export function TableViews<Row extends Keyed>(_props: PartProps<Row>): ReactNode {
  return null;
}
