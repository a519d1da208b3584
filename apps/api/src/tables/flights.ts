import { Flight } from '../entities/flight.ts';
import { publicTables } from './builders.ts';

export const flights = publicTables
  .from(Flight)
  .columns((c) => [
    c.number('id', 'ID').sortable().filterable(),
    c.dateTime('date').sortable().filterable(),
    c.number('delay', 'Delay (min)').sortable().filterable(),
    c.number('distance', 'Distance (mi)').sortable().filterable(),
    c.text('origin.iata', 'From').sortable().filterable(),
    c.text('origin.city', 'Origin city').sortable().searchable().filterable(),
    c.text('origin.state', 'Origin state').sortable().filterable(),
    c.text('destination.iata', 'To').sortable().filterable(),
    c.text('destination.city', 'Destination city').sortable().searchable().filterable(),
    c.text('destination.state', 'Destination state').sortable().filterable(),
  ]);
