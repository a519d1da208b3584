import { cookies } from 'next/headers';

export const csrfCookie = 'rowcall-demo-csrf';

/** This browser's token, which another site can neither read nor guess. Empty until it has opened a page. */
export async function csrfToken(): Promise<string> {
  return (await cookies()).get(csrfCookie)?.value ?? '';
}
