import type { ReactNode } from 'react';

/**
 * Gives a renderer a component to keep its hooks in. Were it the component itself, one written inline would be a new
 * type on each render, and lose its state and focus.
 */
export function Render<Props>({ renderer, props }: { renderer: (props: Props) => ReactNode; props: Props }): ReactNode {
  return renderer(props);
}
