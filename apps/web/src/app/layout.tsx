import '@rowcall/ui/styles.css';
import '../site/site.css';
import '../cells/cells.css';
import '../definition/definition.css';
import type { Metadata } from 'next';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { AppearanceSwitcher } from '../appearance/appearance-switcher.tsx';
import { currentAppearance } from '../appearance/current-appearance.ts';
import { Navigation } from '../site/navigation.tsx';

export const metadata: Metadata = {
  title: { default: 'Rowcall', template: '%s · Rowcall' },
  description: 'Data tables for MikroORM, tRPC and React, defined once on the server.',
};

export default async function Layout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const appearance = await currentAppearance();
  return (
    <html lang="en" dir={appearance.direction} data-theme={appearance.theme}>
      <body>
        <header className="masthead">
          <Link href="/" prefetch={false} className="brand">
            Rowcall
          </Link>
          <Navigation />
          <AppearanceSwitcher appearance={appearance} />
        </header>
        <main>{children}</main>
      </body>
    </html>
  );
}
