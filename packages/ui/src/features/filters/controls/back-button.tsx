import type { ReactNode } from 'react';
import { Icon } from '../../../base/icons/icon.tsx';

/** Leads from one filter's control back to the list of filters. */
export function BackButton({ label, onClick }: { label: string; onClick(): void }): ReactNode {
  return (
    <button type="button" className="rc-button" aria-label={label} onClick={onClick}>
      <Icon name="previous" />
    </button>
  );
}
