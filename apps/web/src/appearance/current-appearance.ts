import { cookies } from 'next/headers';
import { type Appearance, cookieOf, switches, switchNames } from './appearance.ts';

/** What this visitor has chosen. It is kept in cookies, so that the server's HTML already has it. */
export async function currentAppearance(): Promise<Appearance> {
  const jar = await cookies();
  const chosen = switchNames.map((name) => {
    const values = Object.keys(switches[name]);
    return [name, values.find((value) => value === jar.get(cookieOf(name))?.value) ?? values[0]];
  });
  return Object.fromEntries(chosen);
}
