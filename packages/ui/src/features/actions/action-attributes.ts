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
    return prop ? [[prop, value]] : [];
  });
  const classes = given.filter(([name]) => name === 'class' || name === 'classname').map(([, value]) => value);
  return {
    ...Object.fromEntries(kept),
    className: [className, ...classes].join(' '),
    'data-action': action.name,
    'data-variant': action.variant ?? 'default',
  };
}

/** False for a link or a form whose URL is missing or could run code, and for a form that is not sent over HTTP. */
export function hasUsableHref({ type, href }: ActionDescription): boolean {
  if (type !== 'link' && type !== 'form') return true;
  return isSafeHref(href) && (type === 'link' || new URL(href, 'https://base.invalid').protocol.startsWith('http'));
}
