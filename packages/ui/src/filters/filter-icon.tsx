import type { ReactNode } from 'react';

const paths = {
  funnel: 'M2.5 3h11L9.5 8.2v4L6.5 13.5V8.2Z',
  list: 'M2.5 4h11m-9 4h7m-5 4h3',
  groups: 'M2.5 3.5h11M4.5 6v6.5H6M4.5 8H6m2.5 0h5m-5 4.5h5',
  add: 'M8 3.5v9M3.5 8h9',
  calendar: 'M2.5 3.5h11v10h-11Zm0 3h11M5.5 2v2.5m5-2.5v2.5',
} as const;

export function FilterIcon({ name }: { name: keyof typeof paths }): ReactNode {
  return (
    <svg className="rc-icon" data-icon={name} viewBox="0 0 16 16" width="16" height="16" aria-hidden="true">
      <path d={paths[name]} />
    </svg>
  );
}
