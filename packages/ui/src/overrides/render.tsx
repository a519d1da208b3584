import type { ReactNode } from 'react';
import type { PartProps } from '../table/table-model.ts';
import type { Keyed } from '../trpc/inference.ts';
import type { PartRenderer } from './override-types.ts';

/**
 * Gives a renderer a component to keep its hooks in. Were it the component itself, one written inline would be a new
 * type on each render, and lose its state and focus.
 */
export function Render<Props>({ renderer, props }: { renderer: (props: Props) => ReactNode; props: Props }): ReactNode {
  return renderer(props);
}

/** Draws its children, or the renderer that takes their place. */
export function Overridable<Row extends Keyed>(
  props: PartProps<Row> & { renderer: PartRenderer<Row> | undefined; children: ReactNode },
): ReactNode {
  const { table, renderer, children } = props;
  return renderer ? <Render renderer={renderer} props={{ table, defaultRender: () => children }} /> : children;
}
