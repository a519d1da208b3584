import { csrfHeader } from '@rowcall/demo-api/csrf';
import { recentWriteCookie } from '@rowcall/demo-api/recent-write';
import { demoUserHeader } from '@rowcall/demo-api/users';
import { cookies } from 'next/headers';
import { csrfToken } from '../user/csrf-token.ts';
import { currentUser } from '../user/current-user.ts';

/** An address on the API. `API_URL` is read on each request, so one build serves any port. */
export function apiUrl(path: string): string {
  return (process.env.API_URL ?? 'http://127.0.0.1:4000').replace(/\/$/, '') + path;
}

/** The headers that tell the API who is asking. */
export async function identity(): Promise<Record<string, string>> {
  const wrote = (await cookies()).has(recentWriteCookie);
  return {
    [demoUserHeader]: await currentUser(),
    [csrfHeader]: await csrfToken(),
    ...(wrote && { cookie: `${recentWriteCookie}=1` }),
  };
}
