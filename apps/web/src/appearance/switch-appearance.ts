'use server';

import { cookies } from 'next/headers';
import { cookieOf, switches, switchNames } from './appearance.ts';

const YEAR = 365 * 24 * 60 * 60;

export async function switchAppearance(form: FormData): Promise<void> {
  const jar = await cookies();
  for (const name of switchNames.filter((name) => form.has(name))) {
    const value = String(form.get(name));
    if (!Object.hasOwn(switches[name], value)) throw new Error(`There is no such ${name}.`);
    jar.set(cookieOf(name), value, { httpOnly: true, sameSite: 'lax', maxAge: YEAR });
  }
}
