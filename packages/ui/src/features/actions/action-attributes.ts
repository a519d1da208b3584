import type { ActionDescription } from '@rowcall/tables/protocol';
import { lookUp } from '../../base/values/look-up.ts';
import { isSafeHref } from '../../base/values/safe-href.ts';

const reactNames: Readonly<Record<string, string>> = {
  id: 'id',
  title: 'title',
  lang: 'lang',
  dir: 'dir',
  translate: 'translate',
  rel: 'rel',
  download: 'download',
  hreflang: 'hrefLang',
  referrerpolicy: 'referrerPolicy',
  accesskey: 'accessKey',
  tabindex: 'tabIndex',
};

/** The props of an action's control. Of its `attributes`, only those that cannot run code or redirect it are kept. */
export function actionAttributes(action: ActionDescription, className: string): { className: string; title?: string } {
  const given = Object.entries(action.attributes ?? {}).map(([name, value]) => [name.toLowerCase(), value] as const);
  const kept = given.flatMap(([name, value]) => {
    const prop = /^(data|aria)-[\w-]+$/.test(name) ? name : lookUp(reactNames, name);
    if (!prop && !isClass(name)) reportDropped(action, name);
    return prop ? [[prop, value]] : [];
  });
  const classes = given.filter(([name]) => isClass(name)).map(([, value]) => value);
  return {
    className: [className, ...classes].join(' '),
    'data-action': action.name,
    'data-variant': action.variant ?? 'default',
    ...Object.fromEntries(kept),
  };
}

function isClass(name: string): boolean {
  return name === 'class' || name === 'classname';
}

const reported = new Set<string>();

function reportDropped({ name }: ActionDescription, attribute: string): void {
  if (process.env.NODE_ENV === 'production') return;
  const warning = `Rowcall dropped the attribute "${attribute}" of the action "${name}". It keeps class, data-*, aria-* and ${Object.keys(reactNames).join(', ')}. For anything else, draw the action through a kind.`;
  if (!reported.has(warning)) console.warn(warning);
  reported.add(warning);
}

/** False for a link or a form whose URL is missing or could run code, and for a form that is not sent over HTTP. */
export function hasUsableHref({ type, href }: ActionDescription): boolean {
  if (type !== 'link' && type !== 'form') return true;
  return isSafeHref(href) && (type === 'link' || new URL(href, 'https://base.invalid').protocol.startsWith('http'));
}
