import type { Matching, TableState } from '@rowcall/tables/protocol';

/** The part of a state that chooses rows, without its empty fields. */
export function matchingOf({ search, filters, timeZone, within }: TableState = {}): Matching {
  return {
    ...(search && { search }),
    ...(filters && { filters }),
    ...(timeZone && { timeZone }),
    ...(within && { within }),
  };
}
