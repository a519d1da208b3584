/** A browser has this cookie for a few seconds after a change, while a replica may not have that change yet. */
export const recentWriteCookie = 'rowcall-demo-wrote';

export const setRecentWrite = `${recentWriteCookie}=1; Max-Age=10; Path=/; HttpOnly; SameSite=Lax`;

export function hasRecentWrite(cookies = ''): boolean {
  return cookies.split(/;\s*/).includes(`${recentWriteCookie}=1`);
}
