import { Airport } from '../entities/airport.ts';
import { publicTables } from './builders.ts';

export const airports = publicTables
  .from(Airport)
  .columns((c) => [
    c.text('iata', 'Code').sortable().searchable().filterable().badge({ variant: 'outline' }).copyable().fit(),
    c.text('name').sortable().searchable().filterable(),
    c.text('city').sortable().searchable().filterable(),
    c.text('state').sortable().filterable(),
    c
      .count('departures')
      .sortable()
      .filterable()
      .component('traffic')
      .link({ href: '/flights?origin.iata.eq={iata}', prefetch: false }),
  ]);
