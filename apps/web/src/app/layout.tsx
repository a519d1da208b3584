import '@rowcall/ui/styles.css';
import '../site/site.css';
import '../cells/cells.css';
import type { Metadata } from 'next';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { Navigation } from '../site/navigation.tsx';

export const metadata: Metadata = {
  title: { default: 'Rowcall', template: '%s · Rowcall' },
  description: 'Data tables for MikroORM, tRPC and React, defined once on the server.',
};

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        <header className="masthead">
          <Link href="/" prefetch={false} className="brand">
            Rowcall
          </Link>
          <Navigation />
        </header>
        <main>{children}</main>
      </body>
    </html>
  );
}
