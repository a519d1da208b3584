import type { ColumnDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import { useRegistry } from '../../base/provider/registry.ts';
import { Render } from '../../base/provider/render.tsx';
import type { DefaultRender } from '../../base/provider/renderer-types.ts';
import { lookUp } from '../../base/values/look-up.ts';

/** Draws by the nearest of the column's kinds that has a renderer, else `last`. */
export function drawByKind<Props extends { column: ColumnDescription }>(
  renderers: Readonly<Record<string, (props: Props & DefaultRender) => ReactNode>> | undefined,
  props: Props,
  last: () => ReactNode,
  [kind, ...ancestors]: readonly string[] = props.column.kinds,
): ReactNode {
  if (kind === undefined) return last();
  const defaultRender = (): ReactNode => drawByKind(renderers, props, last, ancestors);
  const renderer = lookUp(renderers, kind);
  return renderer ? <Render key={kind} renderer={renderer} props={{ ...props, defaultRender }} /> : defaultRender();
}

/** A column's label, in its header and in the list of columns. */
export function ColumnLabel({ column }: { column: ColumnDescription }): ReactNode {
  const label = useLocale().translate(column.label);
  return drawByKind(useRegistry().kindLabels, { column, label }, () => label);
}
