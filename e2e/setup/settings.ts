export const host = '127.0.0.1';
export const apiPort: string = process.env.E2E_API_PORT ?? '4210';
export const webPort: string = process.env.E2E_WEB_PORT ?? '3210';

/** Above the 10,000 rows at which a count stops being exact. */
export const flights = 30_000;

export const relayPort = String(Number(apiPort) + 1);

/** A browser with this CSRF token waits this many milliseconds for each page of rows. */
export const slow = { token: 'slow', delay: 1500 };

/** For a browser whose CSRF token starts with this, every page of rows times out. The relay counts them by token. */
export const timingOut = 'timing-out-';
