import { DefinitionError } from '../../errors/definition-error.ts';

/** The origins of `trustedOrigins`, as browsers spell them. */
export function checkOrigins(given: readonly string[]): string[] {
  return given.map((text) => {
    const url = URL.parse(text);
    if (!url || url.href !== `${url.origin}/` || url.host.includes('*')) {
      throw new DefinitionError(`trustedOrigins: "${text}" is not an origin such as "https://app.example.com".`);
    }
    return url.origin;
  });
}

/**
 * Whether a browser sent the request for anything but a page of the app. It then has the person's cookies, although
 * somebody else may have chosen its parameters. A link in an e-mail or a chat is such a request too.
 */
export function isFromElsewhere({ headers, url }: Request, trustedOrigins: readonly string[]): boolean {
  const page = headers.get('origin') ?? headers.get('referer');
  const sender = page === null ? null : URL.parse(page);
  if (sender && trustedOrigins.includes(sender.origin)) return false;
  const site = headers.get('sec-fetch-site');
  // An app's pages are often on another port or subdomain than its API.
  if (site !== null) return site !== 'same-origin' && site !== 'same-site';
  // Over plain HTTP a browser sends no Sec-Fetch-Site, and a page can make it withhold the Referer too.
  if (page === null) return isBrowser(headers);
  const host = headers.get('x-forwarded-host')?.split(',')[0]?.trim() ?? headers.get('host') ?? new URL(url).host;
  return !sender || sender.hostname !== URL.parse(`http://${host}`)?.hostname;
}

/** Every browser's name has "Gecko" or "like Gecko" in it. Some programs that are none start with "Mozilla" too. */
function isBrowser(headers: Headers): boolean {
  return headers.has('upgrade-insecure-requests') || /^Mozilla\/.*Gecko/.test(headers.get('user-agent') ?? '');
}
