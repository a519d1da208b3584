import type { ActionDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { findIcon, useRegistry } from '../../base/provider/registry.ts';

/** `null` when the action has no icon, or the app has none of that name. */
export function useActionIcon({ icon }: ActionDescription): ReactNode {
  const Glyph = findIcon(useRegistry(), icon);
  if (!Glyph) return null;
  return (
    <span className="rc-action-icon" data-icon={icon} aria-hidden="true">
      <Glyph className="rc-cell-glyph" />
    </span>
  );
}
