import { cookies } from 'next/headers';
import { airportCodes } from './codes.ts';

const watchlistCookie = 'rowcall-demo-watchlist';

/** The codes of the airports that this browser watches. */
export async function readWatchlist(): Promise<string[]> {
  return airportCodes((await cookies()).get(watchlistCookie)?.value.split('.') ?? []);
}

export async function writeWatchlist(codes: readonly string[]): Promise<void> {
  (await cookies()).set(watchlistCookie, codes.join('.'), { httpOnly: true, sameSite: 'lax' });
}
