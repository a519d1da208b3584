/** The most airports in a comparison or a watchlist: one page of rows, and small enough for a cookie. */
export const MOST_AIRPORTS = 500;

/** The distinct values that have the shape of an airport's code. */
export function airportCodes(values: readonly unknown[]): string[] {
  return [...new Set(values)].filter(
    (value): value is string => typeof value === 'string' && /^[A-Z\d]{3,4}$/.test(value),
  );
}
