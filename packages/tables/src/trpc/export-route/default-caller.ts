import { viewOwner } from '../../request/offers.ts';
import type { OpenTable } from '../../request/open-table.ts';

/** Headers that differ between two requests of one caller, such as a check and the download that follows it. */
const ofOneRequest =
  /^(accept|cache-control|connection|content-|if-|keep-alive|origin$|pragma|priority|range|referer|sec-|te$|transfer-|upgrade)|baggage|request-id|trace/;

/**
 * Tells callers apart when the app does not: by the owner of their views, else by their credentials, else by their other
 * headers, among which is whatever the app's own context reads. It only shares out downloads, and grants nothing.
 */
export function defaultCaller(table: OpenTable, { headers }: Request): string {
  const owner = viewOwner(table);
  if (owner) return owner;
  const credentials = headers.get('authorization') ?? headers.get('cookie');
  return JSON.stringify(credentials ?? [...headers].filter(([name]) => !ofOneRequest.test(name)));
}
