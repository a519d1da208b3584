/** Shared by the server's prefetch and the browser's hook, which must ask for the same page. */
export const networkOptions = {
  airports: { prefix: 'airports', initialState: { pageSize: 10, sort: [{ id: 'departures', desc: true }] } },
  flights: { prefix: 'flights', paging: 'simple', initialState: { pageSize: 10 } },
} as const;
