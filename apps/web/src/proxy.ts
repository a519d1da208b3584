import { type NextRequest, NextResponse } from 'next/server';
import { csrfCookie } from './user/csrf-token.ts';

/** Gives a browser its CSRF token before the page that has a form action is drawn. */
export function proxy(request: NextRequest): NextResponse {
  const response = NextResponse.next();
  if (!request.cookies.get(csrfCookie)?.value) {
    response.cookies.set(csrfCookie, crypto.randomUUID(), { httpOnly: true, sameSite: 'lax' });
  }
  return response;
}

export const config = { matcher: '/airports' };
