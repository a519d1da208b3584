'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { tableNames } from '../tables/catalog.ts';

export function Navigation(): ReactNode {
  const pathname = usePathname();
  return (
    <nav aria-label="Tables">
      {tableNames.map((name) => (
        // Each page is drawn for its request, so there is nothing worth fetching ahead.
        <Link key={name} href={`/${name}`} prefetch={false} aria-current={pathname === `/${name}` ? 'page' : undefined}>
          {name}
        </Link>
      ))}
    </nav>
  );
}
