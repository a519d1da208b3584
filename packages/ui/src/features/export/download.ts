import { submitFields } from '../../base/values/submit-form.ts';

/** Servers and proxies commonly refuse a request line of more than 8 kB. */
const MAX_URL = 6000;

/**
 * Has the browser download a file by itself, so that no size of file is held in the page. A page cannot see how such a
 * request fares, so it asks first whether it would start. A refusal is thrown in the shape of a tRPC client's error.
 */
export async function download(address: string, query: string): Promise<void> {
  const url = new URL(address, document.baseURI);
  const get = `${url.href}${url.search ? '&' : '?'}${query}`;
  const isShort = get.length <= MAX_URL;
  const asking = new AbortController();
  const options = { signal: asking.signal, credentials: 'include' } as const;
  const check = `${query}&check=1`;
  const response = await (isShort
    ? fetch(`${get}&check=1`, options)
    : fetch(url, { ...options, method: 'POST', body: new URLSearchParams(check) }));
  if (!response.ok) {
    const answer = await response.json().catch(() => undefined);
    const message = answer?.error?.message;
    const data = typeof message === 'string' ? { code: answer.error.code, httpStatus: response.status } : undefined;
    throw Object.assign(new TypeError(message), { data, meta: { response } });
  }
  // An endpoint of the app's own may not know `check`, and be sending the whole file.
  asking.abort();
  if (isShort) Object.assign(document.createElement('a'), { href: get, download: '' }).click();
  else post(url, query);
}

/** Into a hidden frame, so that a late refusal cannot replace the page. The frame must outlive the request. */
function post(url: URL, query: string): void {
  const frame = Object.assign(document.createElement('iframe'), {
    name: `rowcall-export-${Math.random()}`,
    hidden: true,
  });
  document.body.append(frame);
  // A form rewrites line breaks, so a key or an option that has one goes in the address.
  const action = new URL(url);
  const fields: [string, string][] = [];
  for (const [name, value] of new URLSearchParams(query)) {
    if (/[\r\n]/.test(value)) action.searchParams.append(name, value);
    else fields.push([name, value]);
  }
  submitFields({ url: action, method: 'post', target: frame.name }, fields);
}
