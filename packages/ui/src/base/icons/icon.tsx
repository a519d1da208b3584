import type { ReactNode } from 'react';

const paths = {
  search: 'M7 12A5 5 0 1 0 7 2a5 5 0 0 0 0 10Zm3.6-1.4L14 14',
  close: 'm4 4 8 8m0-8-8 8',
  copy: 'M6 6h7.5v7.5H6Zm-2.5 4h-1V2.5H10v1',
  copied: 'm3 8.5 3.5 3.5L13 4.5',
  copyFailed: 'M8 3v6m0 3.5v.01',
  unsorted: 'm5 6 3-3 3 3m-6 4 3 3 3-3',
  asc: 'M8 13V3M4 7l4-4 4 4',
  desc: 'M8 3v10M4 9l4 4 4-4',
  first: 'M12 4 8 8l4 4M4.5 4v8',
  previous: 'M10 4 6 8l4 4',
  next: 'm6 4 4 4-4 4',
  last: 'm4 4 4 4-4 4m7.5-8v8',
  expand: 'm4.5 6.5 3.5 3.5 3.5-3.5',
  more: 'M3 7.5a.5.5 0 1 0 .01 0M8 7.5a.5.5 0 1 0 .01 0M13 7.5a.5.5 0 1 0 .01 0',
  hide: 'M2 8s2.2-4 6-4 6 4 6 4-2.2 4-6 4-6-4-6-4Zm1-5.5 10 11',
  grip: 'M6 4h.01M10 4h.01M6 8h.01M10 8h.01M6 12h.01M10 12h.01',
  columns: 'M2.5 3h11v10h-11Zm3.7 0v10m3.6-10v10',
  download: 'M8 2v8.5M4.5 7 8 10.5 11.5 7M2.5 13.5h11',
  views: 'M4 2.5h8v11l-4-3-4 3Z',
  pinStart: 'M2.5 3v10m11-5h-8m3-3-3 3 3 3',
  pinEnd: 'M13.5 3v10m-11-5h8m-3-3 3 3-3 3',
  warning: 'M8 2 1.5 13.5h13Zm0 4.5v3m0 2v.01',
  info: 'M8 1.5a6.5 6.5 0 1 0 .01 0M8 7.5V11m0-6v.01',
  funnel: 'M2.5 3h11L9.5 8.2v4L6.5 13.5V8.2Z',
  list: 'M2.5 4h11m-9 4h7m-5 4h3',
  groups: 'M2.5 3.5h11M4.5 6v6.5H6M4.5 8H6m2.5 0h5m-5 4.5h5',
  add: 'M8 3.5v9M3.5 8h9',
  calendar: 'M2.5 3.5h11v10h-11Zm0 3h11M5.5 2v2.5m5-2.5v2.5',
} as const;

export type IconName = keyof typeof paths;

export function Icon({ name }: { name: IconName }): ReactNode {
  return (
    <svg className="rc-icon" data-icon={name} viewBox="0 0 16 16" width="16" height="16" aria-hidden="true">
      <path d={paths[name]} />
    </svg>
  );
}
