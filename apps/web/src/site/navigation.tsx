'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { tableNames, variations } from '../tables/catalog.ts';

const links = [...tableNames.map((name) => ({ href: `/${name}`, title: name })), ...Object.values(variations)];

export function Navigation(): ReactNode {
  const pathname = usePathname();
  return (
    <nav aria-label="Tables">
      {links.map(({ href, title }) => (
        // Each page is drawn for its request, so there is nothing worth fetching ahead.
        <Link key={href} href={href} prefetch={false} aria-current={pathname === href ? 'page' : undefined}>
          {title}
        </Link>
      ))}
    </nav>
  );
}
