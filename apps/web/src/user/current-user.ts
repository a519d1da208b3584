import { type DemoUserName, findDemoUser } from '@rowcall/demo-api/users';
import { cookies } from 'next/headers';

export const userCookie = 'rowcall-demo-user';

/** The user that the switcher chose. Default: `acme-admin`. */
export async function currentUser(): Promise<DemoUserName> {
  return findDemoUser((await cookies()).get(userCookie)?.value)?.name ?? 'acme-admin';
}
