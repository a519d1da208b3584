import { type CSSProperties, useContext, useLayoutEffect, useState } from 'react';
import { RootElement } from './root-element.ts';

// Not every browser lists custom properties in a computed style.
export const themeVariables: readonly string[] = [
  '--rc-surface',
  '--rc-surface-muted',
  '--rc-hover',
  '--rc-border',
  '--rc-border-strong',
  '--rc-text',
  '--rc-text-muted',
  '--rc-primary',
  '--rc-on-primary',
  '--rc-success',
  '--rc-warning',
  '--rc-danger',
  '--rc-info',
  '--rc-shadow',
  '--rc-backdrop',
  '--rc-radius',
  '--rc-control-radius',
  '--rc-control-size',
  '--rc-cell-padding-block',
  '--rc-cell-padding-inline',
  '--rc-font-size',
  '--rc-overlay-layer',
];

interface PortalTheme {
  className: string;
  dir: 'ltr' | 'rtl';
  style?: CSSProperties;
}

/** The props that give a portal its table's variables, colour scheme, font and direction, read each time it opens. */
export function usePortalTheme(open: boolean): PortalTheme {
  const root = useContext(RootElement);
  const [theme, setTheme] = useState<Omit<PortalTheme, 'className'>>({ dir: 'ltr' });
  useLayoutEffect(() => {
    if (!open || !root.current) return;
    const computed = getComputedStyle(root.current);
    const { colorScheme, fontFamily, direction } = computed;
    const variables = Object.fromEntries(themeVariables.map((name) => [name, computed.getPropertyValue(name)]));
    setTheme({ dir: direction === 'rtl' ? 'rtl' : 'ltr', style: { ...variables, colorScheme, fontFamily } });
  }, [open, root]);
  return { className: 'rc-portal', ...theme };
}
