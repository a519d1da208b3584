import { type ComponentProps, type ReactNode, useRef } from 'react';
import { DropdownPanel } from '../../../base/overlays/dropdown-panel.tsx';
import { firstInput } from './filter-panel.tsx';

interface FilterDropdownProps {
  button: ComponentProps<'button'>;
  label: string;
  /** `false` keeps it open. */
  onClose(): boolean;
  children: ReactNode;
}

/** The dropdown that takes over from a `FilterTrigger`. It starts open, with the focus where typing starts. */
export function FilterDropdown({ label, ...props }: FilterDropdownProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  // On a touch screen a focused input would raise the keyboard over the options.
  const initialFocus = (): HTMLElement | boolean | null =>
    matchMedia('(pointer: coarse)').matches ? ref.current : (firstInput(ref.current) ?? true);
  return (
    <DropdownPanel
      {...props}
      align="start"
      popup={{ ref, className: 'rc-filter-dropdown', 'aria-label': label, initialFocus }}
    />
  );
}
