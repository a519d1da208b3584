import type { ReactNode } from 'react';
import { isSafeHref } from '../values/safe-href.ts';
import { type LinkProps, useRegistry } from './registry.ts';

/** A link through the app's link component. With a missing or unsafe `href` it is only its children. */
export function SafeLink(props: Omit<LinkProps, 'href'> & { href: unknown }): ReactNode {
  const { href, prefetch, ...rest } = props;
  const { link: Link } = useRegistry();
  if (!isSafeHref(href)) return rest.children;
  const anchor = {
    ...rest,
    href,
    ...(rest.target === '_blank' && { rel: `noopener noreferrer ${rest.rel ?? ''}`.trim() }),
  };
  return Link ? <Link {...anchor} {...(prefetch !== undefined && { prefetch })} /> : <a {...anchor} />;
}
