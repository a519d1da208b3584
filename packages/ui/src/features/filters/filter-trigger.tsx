import { type ComponentProps, type KeyboardEvent, type ReactNode, useRef } from 'react';
import { LazyTrigger } from '../../base/overlays/lazy-trigger.tsx';

export type Overlays = typeof import('./filter-overlays.tsx');

// The only route to the controls, the parsers and Base UI, which a table's first load must not contain.
function loadOverlays(): Promise<Overlays> {
  return import('./filter-overlays.tsx');
}

interface FilterTriggerProps {
  button: ComponentProps<'button'>;
  children(overlays: Overlays): ReactNode;
}

/** A button whose overlay is fetched on demand, and that says so if it cannot be. What is typed meanwhile goes to the overlay. */
export function FilterTrigger({ button, children }: FilterTriggerProps): ReactNode {
  const typedAhead = useRef('');
  const keepKey = (event: KeyboardEvent<HTMLButtonElement>): void => {
    const { key, ctrlKey, metaKey, currentTarget } = event;
    if (key === 'Escape') typedAhead.current = '';
    const isLoading = currentTarget.hasAttribute('data-loading');
    if (!isLoading) button.onKeyDownCapture?.(event);
    if (!isLoading || ctrlKey || metaKey || (key.length > 1 && key !== 'Backspace')) return;
    event.preventDefault();
    event.stopPropagation();
    typedAhead.current = key === 'Backspace' ? typedAhead.current.slice(0, -1) : typedAhead.current + key;
  };
  return (
    <LazyTrigger load={loadOverlays} popup="dialog" button={{ ...button, onKeyDownCapture: keepKey }}>
      {(overlays) => <overlays.TypedAhead value={typedAhead}>{children(overlays)}</overlays.TypedAhead>}
    </LazyTrigger>
  );
}
