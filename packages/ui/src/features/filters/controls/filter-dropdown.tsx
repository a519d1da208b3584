import {
  type ComponentProps,
  type Context,
  createContext,
  type ReactNode,
  type RefObject,
  useContext,
  useLayoutEffect,
  useRef,
} from 'react';
import { DropdownPanel } from '../../../base/overlays/dropdown-panel.tsx';
import { firstInput } from './filter-panel.tsx';

/** What was typed on a `FilterTrigger` while its overlay was being fetched. */
export const TypedAhead: Context<RefObject<string>> = createContext({ current: '' });

interface FilterDropdownProps {
  button: ComponentProps<'button'>;
  label: string;
  /** `false` keeps it open. */
  onClose(): boolean;
  children: ReactNode;
}

/** The dropdown that takes over from a `FilterTrigger`. It starts open, with the focus where typing starts. */
export function FilterDropdown({ label, children, ...props }: FilterDropdownProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const initialFocus = (): HTMLElement | boolean | null =>
    isTouch() ? ref.current : (firstInput(ref.current) ?? true);
  return (
    <DropdownPanel
      {...props}
      align="start"
      popup={{ ref, className: 'rc-filter-dropdown', 'aria-label': label, initialFocus }}
    >
      <Content>{children}</Content>
    </DropdownPanel>
  );
}

/** On a touch screen a focused input would raise the keyboard over the options. */
export function isTouch(): boolean {
  return matchMedia('(pointer: coarse)').matches;
}

/** Takes the focus a frame sooner than Base UI gives it, and the keys that came before, so that no key is lost. */
function Content({ children }: { children: ReactNode }): ReactNode {
  const typedAhead = useContext(TypedAhead);
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // React cannot handle the input's event until this commit is over.
    queueMicrotask(() => {
      const input = firstInput(ref.current);
      if (!input || isTouch()) return;
      input.focus({ preventScroll: true });
      const keys = [...typedAhead.current];
      typedAhead.current = '';
      for (const key of keys) document.execCommand('insertText', false, key);
    });
  }, [typedAhead]);
  return <div ref={ref}>{children}</div>;
}
