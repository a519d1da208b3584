import { Airport } from '../entities/airport.ts';
import { publicTables } from './builders.ts';

export const airports = publicTables
  .from(Airport)
  .columns((c) => [
    c.text('iata', 'Code').sortable().searchable().filterable(),
    c.text('name').sortable().searchable().filterable(),
    c.text('city').sortable().searchable().filterable(),
    c.text('state').sortable().filterable(),
    c.count('departures').sortable().filterable(),
  ]);
