const SAFE_SCHEMES: readonly string[] = ['http', 'https', 'mailto', 'tel', 'sms'];

/** Whether `href` is a well-formed relative URL, or one whose scheme cannot run code. */
export function isSafeHref(href: unknown): href is string {
  if (typeof href !== 'string') return false;
  // Browsers skip some spaces and control characters while they read a scheme.
  const visible = href.replace(/[\s\p{Cc}\p{Cf}]/gu, '');
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(visible)?.[1]?.toLowerCase();
  if (visible === '' || (scheme !== undefined && !SAFE_SCHEMES.includes(scheme))) return false;
  return URL.canParse(href, 'https://base.invalid');
}
