/**
 * Bytes of URL and headers that the demo's servers accept. A table's state is in its URL, and a filter on 500 uuids
 * takes over 20 kB: past Node's default of 16 kB, so reloading that page would answer 431.
 */
export const maxHeaderSize = 128 * 1024;
