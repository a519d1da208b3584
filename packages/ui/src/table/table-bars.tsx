'use client';

import type { ReactNode } from 'react';
import { useClassName } from '../base/provider/class-names.ts';

/** The bar above the rows. It takes no room while its children draw nothing. */
export function TableToolbar({ children }: { children: ReactNode }): ReactNode {
  return <div className={useClassName()('toolbar')}>{children}</div>;
}

/** The bar below the rows. */
export function TableFooter({ children }: { children: ReactNode }): ReactNode {
  return <div className={useClassName()('footer')}>{children}</div>;
}
