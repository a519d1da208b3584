import type { BadgeVariant, Color } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';

interface BadgeProps {
  color?: Color;
  variant?: BadgeVariant;
  tooltip?: string;
  children: ReactNode;
}

export function Badge({ color = 'neutral', variant = 'soft', tooltip, children }: BadgeProps): ReactNode {
  return (
    <span className="rc-badge" data-color={color} data-variant={variant} title={tooltip}>
      {children}
    </span>
  );
}
