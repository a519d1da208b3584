import type { ActionDescription, TableSettings } from '@rowcall/tables/protocol';

/** Submits a form action as the browser would its HTML. The caller has checked `href` with `hasUsableHref`. */
export function submitForm(
  { href = '', method = 'POST', fields, target }: ActionDescription,
  selection: readonly [string, string][],
  csrf: TableSettings['csrf'],
): void {
  const url = new URL(href, document.baseURI);
  const verb = method.toUpperCase();
  const isGet = verb === 'GET';
  // A GET form replaces the query of its URL, and would put the token in the history and in logs.
  const entries = [...(isGet ? url.searchParams : []), ...Object.entries(fields ?? {}), ...selection];
  if (!isGet && verb !== 'POST') entries.push(['_method', verb]);
  if (!isGet && csrf && url.origin === window.location.origin) entries.push([csrf.name, csrf.value]);

  submitFields({ url, method: isGet ? 'get' : 'post', target }, entries);
}

export function submitFields(
  { url, method, target }: { url: URL; method: 'get' | 'post'; target?: string | undefined },
  entries: readonly (readonly string[])[],
): void {
  const form = document.createElement('form');
  Object.assign(form, { action: url.href, method, hidden: true }, target && { target });
  const inputs = document.createDocumentFragment();
  for (const [name, value] of entries)
    inputs.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
  form.append(inputs);
  document.body.append(form);
  // A field named `submit` or `remove` hides the form's method of that name.
  HTMLFormElement.prototype.submit.call(form);
  document.body.removeChild(form);
}
