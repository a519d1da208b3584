import { Flight } from '../../../../apps/api/src/entities/flight.ts';
import { FLIGHTS, openFlights, router } from '../../flights.ts';
import { type Column, drawDays, drawRange, type Schema, several } from '../schema.ts';

const cities = ['Chicago', 'Denver', 'New York', 'Atlanta', 'Portland', 'Boise', 'Tulsa', 'Duluth', 'Juneau'];
const codes = ['ORD', 'LAX', 'SFO', 'JFK', 'DFW', 'SEA', 'AUS', 'BOI', 'DLH'];
const states = ['CA', 'TX', 'IL', 'FL', 'NY', 'WA', 'CO', 'OH', 'AK', 'VT'];
const searches = ['chicago', 'denver', 'san', 'chicago denver', '"new york"', 'port', 'boise', 'duluth', 'zzyzx'];

const FLIGHTS_A_DAY = 16_600;

const airport = (side: string): Column[] => [
  { id: `${side}.iata`, kind: 'text', isSortable: true, draw: (random) => ({ in: several(random, codes) }) },
  {
    id: `${side}.city`,
    kind: 'text',
    isNullable: true,
    isSortable: true,
    isSearched: true,
    draw: (random) => ({ [random.pick(['eq', 'contains', 'contains', 'notContains'])]: random.pick(cities) }),
  },
  {
    id: `${side}.state`,
    kind: 'text',
    isNullable: true,
    isSortable: true,
    hasOptions: true,
    draw: (random) => ({ [random.chance(0.85) ? 'in' : 'notIn']: several(random, states) }),
  },
];

/** The demo's flights, with the demo's indexes. */
export const flights: Schema = {
  name: 'flights',
  rows: FLIGHTS,
  entity: Flight,
  router,
  scan: 'select sum(delay + distance) from flight',
  columns: [
    { id: 'id', kind: 'value', isSortable: true },
    {
      id: 'date',
      kind: 'day',
      isSortable: true,
      draw: (random, rows) => drawDays(random, '2001-01-01', rows / FLIGHTS_A_DAY),
    },
    { id: 'delay', kind: 'value', isSortable: true, draw: (random) => drawRange(random, [-20, 0, 15, 30, 60, 180]) },
    {
      id: 'distance',
      kind: 'value',
      isSortable: true,
      draw: (random) => drawRange(random, [200, 500, 1000, 2000, 3000]),
    },
    ...airport('origin'),
    ...airport('destination'),
  ],
  drawSearch: (random) => random.pick(searches),
  open: openFlights,
};
