'use client';

import type { ReactNode } from 'react';
import { useClassName } from '../base/provider/class-names.ts';

/**
 * The bar above the rows. It takes no room while its children draw nothing.
 *
 * @example
 * <TableToolbar><TableSearch table={table} /></TableToolbar>
 */
export function TableToolbar({
  children,
}: {
  /** The parts in the bar. */
  children: ReactNode;
}): ReactNode {
  return <div className={useClassName()('toolbar')}>{children}</div>;
}

/**
 * The bar below the rows.
 *
 * @example
 * <TableFooter><TablePager table={table} /></TableFooter>
 */
export function TableFooter({
  children,
}: {
  /** The parts in the bar. */
  children: ReactNode;
}): ReactNode {
  return <div className={useClassName()('footer')}>{children}</div>;
}
