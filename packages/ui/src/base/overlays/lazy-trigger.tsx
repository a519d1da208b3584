import { type ComponentProps, type ReactNode, useState } from 'react';
import { useLocale } from '../locale/use-locale.ts';
import { preload, useLazy } from './use-lazy.ts';

/** The gesture that asked for an overlay: a pointer, or a key that starts at its first or last item. */
export type Opening = 'pointer' | 'first' | 'last';

interface LazyTriggerProps<Module> {
  load(): Promise<Module>;
  popup: 'menu' | 'dialog';
  button: ComponentProps<'button'>;
  /** Default: a message beside the button says that the download failed. */
  onError?(error: unknown): void;
  /** Draws the real trigger with its overlay, and opens it as `opening` asked. */
  children(module: Module, opening: Opening): ReactNode;
}

/**
 * A plain button that stands in for an overlay's trigger until it is pressed. Hover and focus start the download. A
 * press waits for it, unless Escape or a move of the focus takes the press back.
 */
export function LazyTrigger<Module extends object>(props: LazyTriggerProps<Module>): ReactNode {
  const { load, popup, button, onError, children } = props;
  const [opening, setOpening] = useState<Opening>();
  const [failed, setFailed] = useState(false);
  const { messages } = useLocale();
  if (failed && opening) setFailed(false);
  const module = useLazy(load, opening !== undefined, (error) => {
    setOpening(undefined);
    if (onError) onError(error);
    else setFailed(true);
  });
  if (module && opening) return children(module, opening);
  return (
    <>
      <button
        {...button}
        type="button"
        aria-haspopup={popup}
        aria-expanded={false}
        data-loading={opening && ''}
        onPointerEnter={() => preload(load)}
        onFocus={() => preload(load)}
        onBlur={() => setOpening(undefined)}
        onClick={(event) => setOpening(event.detail === 0 ? 'first' : 'pointer')}
        onKeyDown={(event) => {
          if (event.key === 'Escape') setOpening(undefined);
          if (popup !== 'menu' || (event.key !== 'ArrowDown' && event.key !== 'ArrowUp')) return;
          event.preventDefault();
          setOpening(opening ?? (event.key === 'ArrowUp' ? 'last' : 'first'));
        }}
      />
      {failed && (
        <span className="rc-filter-failure" role="alert">
          {messages.overlayError}
        </span>
      )}
    </>
  );
}
