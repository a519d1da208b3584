/** A page of flights, most delayed first. */
export interface Work {
  page: number;
  pageSize: number;
  /** In the city of either airport. */
  search?: string;
  /** Delayed by an hour or more, 500 to 1,000 miles long, from California or Illinois. */
  filtered?: boolean;
}

export const STATES = ['CA', 'IL'];

/** `[id, date in milliseconds, delay, distance]`, then code, city and state of both airports. */
export type Line = readonly unknown[];

export interface Answer {
  rows: Line[];
  total?: number;
}

interface Airport {
  iata: string;
  city?: string | null;
  state?: string | null;
}

export interface NestedFlight {
  id: number;
  date: Date;
  delay: number;
  distance: number;
  origin: Airport;
  destination: Airport;
}

export function lineOf({ id, date, delay, distance, origin, destination }: NestedFlight): Line {
  return [
    id,
    date.getTime(),
    delay,
    distance,
    ...[origin, destination].flatMap(({ iata, city, state }) => [iata, city ?? null, state ?? null]),
  ];
}
