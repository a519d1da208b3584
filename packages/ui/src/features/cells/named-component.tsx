import { type ReactNode, useEffect } from 'react';
import { useRegistry } from '../../base/provider/registry.ts';
import type { CellProps } from '../../base/provider/renderer-types.ts';
import { lookUp } from '../../base/values/look-up.ts';

/** A server may be deployed before the page that registers its component, so a missing one leaves the table usable. */
export function NamedComponent({
  name,
  cell,
  fallback,
}: {
  name: string;
  cell: CellProps;
  fallback: ReactNode;
}): ReactNode {
  const Component = lookUp(useRegistry().components, name);
  useEffect(() => {
    if (Component) return;
    console.error(
      `Column "${cell.column.id}" uses the component "${name}". Add it to the components of TableProvider.`,
    );
  }, [Component, name, cell.column.id]);
  return Component ? <Component {...cell} /> : fallback;
}
