import { type ComponentProps, type ReactNode, useState } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import { LazyTrigger } from '../../base/overlays/lazy-trigger.tsx';

type Overlays = typeof import('./filter-overlays.tsx');

// The only route to the controls, the parsers and Base UI, which a table's first load must not contain.
function loadOverlays(): Promise<Overlays> {
  return import('./filter-overlays.tsx');
}

interface FilterTriggerProps {
  button: ComponentProps<'button'>;
  children(overlays: Overlays): ReactNode;
}

/** A button whose overlay is fetched on demand, and that says so if it cannot be. */
export function FilterTrigger({ button, children }: FilterTriggerProps): ReactNode {
  const { messages } = useLocale();
  const [failed, setFailed] = useState(false);
  return (
    <>
      <LazyTrigger
        load={loadOverlays}
        popup="dialog"
        button={{ ...button, onClickCapture: () => setFailed(false) }}
        onError={() => setFailed(true)}
      >
        {children}
      </LazyTrigger>
      {failed && (
        <span className="rc-filter-failure" role="alert">
          {messages.overlayError}
        </span>
      )}
    </>
  );
}
