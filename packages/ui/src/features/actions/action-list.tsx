import type { ActionDescription, AnyRow } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { ActionItem } from './action-item.tsx';
import { InlineControl } from './inline-control.tsx';

interface ActionListProps {
  actions: readonly ActionDescription[];
  row?: AnyRow;
  children?: ReactNode;
}

export function ActionList({ actions, row, children }: ActionListProps): ReactNode {
  if (actions.length === 0 && !children) return null;
  return (
    <div className="rc-actions">
      {children}
      {actions.map((action) => (
        <ActionItem key={action.name} action={action} row={row} control={InlineControl} />
      ))}
    </div>
  );
}
