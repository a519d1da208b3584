import type { ReactNode } from 'react';

type IconProps = { className?: string };

function Glyph({ className, path }: IconProps & { path: string }): ReactNode {
  return (
    <svg
      className={className}
      viewBox="0 0 16 16"
      width="16"
      height="16"
      fill="none"
      stroke="currentColor"
      strokeWidth="1.5"
      strokeLinecap="round"
      strokeLinejoin="round"
      aria-hidden="true"
    >
      <path d={path} />
    </svg>
  );
}

const eye = 'M1.5 8C3 5 5.2 3.5 8 3.5S13 5 14.5 8C13 11 10.8 12.5 8 12.5S3 11 1.5 8Z';

/** By the names that the tables use. Any icon library's components would do. */
export const icons = {
  check: (props) => <Glyph {...props} path="m3 8.5 3.5 3.5L13 4.5" />,
  alert: (props) => <Glyph {...props} path="M8 2 1.5 13.5h13ZM8 6.5v3m0 2v.01" />,
  pause: (props) => <Glyph {...props} path="M5.5 4v8m5-8v8" />,
  rising: (props) => <Glyph {...props} path="m4 12 8-8M6 4h6v6" />,
  falling: (props) => <Glyph {...props} path="m4 4 8 8m0-6v6H6" />,
  ground: (props) => <Glyph {...props} path="M2 13h12M3 7h9M9 4l3 3-3 3" />,
  plus: (props) => <Glyph {...props} path="M8 3v10M3 8h10" />,
  restart: (props) => <Glyph {...props} path="M13 8a5 5 0 1 1-1.7-3.8L13 6m0-3.5V6H9.5" />,
  trash: (props) => <Glyph {...props} path="M2.5 4.5h11M6 4.5v-2h4v2m-6 0 .6 9h6.8l.6-9" />,
  archive: (props) => <Glyph {...props} path="M2 3h12v3H2Zm1 3v7h10V6M6.5 8.5h3" />,
  eye: (props) => <Glyph {...props} path={`${eye}M8 6.5a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3Z`} />,
  'eye-off': (props) => <Glyph {...props} path={`${eye}M3 14 13 2`} />,
} satisfies Record<string, (props: IconProps) => ReactNode>;
