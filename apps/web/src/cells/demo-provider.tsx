'use client';

import { type CellProps, french, type KindRenderer, type SettingHandler, TableProvider } from '@rowcall/ui';
import Link from 'next/link';
import type { ReactNode } from 'react';
import type { Appearance } from '../appearance/appearance.ts';
import { translateToFrench } from '../appearance/french-labels.ts';
import { Language } from '../appearance/language.ts';
import { icons } from './icons.tsx';

/** The busiest airport has a little over 10^5 departures. */
const BUSIEST_MAGNITUDE = 5.3;

/** A bar on a logarithmic scale. The figure is beside it, so screen readers skip it. */
function Traffic({ value }: CellProps): ReactNode {
  const share = Math.min(1, Math.log10(Number(value) + 1) / BUSIEST_MAGNITUDE);
  return <span className="traffic" style={{ inlineSize: `${(share * 6).toFixed(2)}rem` }} aria-hidden="true" />;
}

const measure: KindRenderer = ({ column, defaultRender }) => (
  <>
    {defaultRender()} <span className="muted">{String(column.props.unit)}</span>
  </>
);

const poll: SettingHandler<{ seconds: number }> = ({ value, refresh }) => {
  const timer = setInterval(() => document.hidden || refresh(), value.seconds * 1000);
  return () => clearInterval(timer);
};

/** Supplies the language, and what the tables' definitions name: links, icons, a component, a column kind and a setting. */
export function DemoProvider({
  language,
  children,
}: Pick<Appearance, 'language'> & { children: ReactNode }): ReactNode {
  const isFrench = language === 'fr-FR';
  return (
    <TableProvider
      locale={language}
      {...(isFrench && { messages: french, translate: translateToFrench })}
      link={Link}
      icons={icons}
      components={{ traffic: Traffic }}
      kinds={{ measure }}
      settings={{ poll }}
    >
      <Language value={language}>
        <div lang={isFrench ? 'fr' : undefined}>{children}</div>
      </Language>
    </TableProvider>
  );
}
