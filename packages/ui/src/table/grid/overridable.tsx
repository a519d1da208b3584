import type { ReactNode } from 'react';
import { Render } from '../../base/provider/render.tsx';
import type { DefaultRender } from '../../base/provider/renderer-types.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import type { PartProps } from '../../model/table-model.ts';

export type PartRenderer<Row extends Keyed> = (props: PartProps<Row> & DefaultRender) => ReactNode;

/** Draws its children, or the renderer that takes their place. */
export function Overridable<Row extends Keyed>(
  props: PartProps<Row> & { renderer: PartRenderer<Row> | undefined; children: ReactNode },
): ReactNode {
  const { table, renderer, children } = props;
  return renderer ? <Render renderer={renderer} props={{ table, defaultRender: () => children }} /> : children;
}
