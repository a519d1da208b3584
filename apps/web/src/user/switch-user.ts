'use server';

import { findDemoUser } from '@rowcall/demo-api/users';
import { cookies } from 'next/headers';
import { userCookie } from './current-user.ts';

export async function switchUser(form: FormData): Promise<void> {
  const user = findDemoUser(form.get('user'));
  if (!user) throw new Error('There is no such demo user.');
  (await cookies()).set(userCookie, user.name, { httpOnly: true, sameSite: 'lax' });
}
