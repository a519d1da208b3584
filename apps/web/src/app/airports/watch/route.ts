import { csrfField } from '@rowcall/demo-api/csrf';
import { airportCodes, MOST_AIRPORTS } from '../../../airports/codes.ts';
import { readWatchlist, writeWatchlist } from '../../../airports/watchlist.ts';
import { csrfToken } from '../../../user/csrf-token.ts';

/** Receives the batch form `watch`. Unlike a mutation, a form post is the app's own to check. */
export async function POST(request: Request): Promise<Response> {
  const form = await request.formData().catch(() => new FormData());
  const token = await csrfToken();
  if (!token || form.get(csrfField) !== token) {
    return new Response('The form’s CSRF token is missing or wrong. Reload the airports page.', { status: 403 });
  }
  const codes = airportCodes([...(await readWatchlist()), ...form.getAll('iata')]);
  if (codes.length > MOST_AIRPORTS) {
    return new Response(`A watchlist holds at most ${MOST_AIRPORTS} airports.`, { status: 400 });
  }
  await writeWatchlist(codes);
  return new Response(null, { status: 303, headers: { location: '/airports/watchlist' } });
}
