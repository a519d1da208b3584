import { Flight } from '../entities/flight.ts';
import { tables } from './builders.ts';
import { measure } from './measure.ts';

export const flights = tables.from(Flight).columns((c) => [
  c
    .number('id', 'ID')
    .sortable()
    .filterable()
    .number({ format: { useGrouping: false } })
    .fit(),
  c.dateTime('date').sortable().filterable().groupable(),
  c
    .number('delay', 'Delay (min)')
    .sortable()
    .filterable()
    .groupable({ buckets: [15, 60] })
    .summarize('avg')
    .badge({
      reads: ['delay'],
      color: ({ delay }) => (delay >= 60 ? 'danger' : delay >= 15 ? 'warning' : 'success'),
      tooltip: ({ delay }) => (delay >= 15 ? 'Late' : 'On time'),
    }),
  c.of(measure, 'distance', 'Distance', { unit: 'mi' }).sortable().filterable(),
  c
    .text('origin.iata', 'From')
    .sortable()
    .filterable()
    .groupable()
    .link({ href: '/airports?iata.eq={origin.iata}', prefetch: false }),
  c.text('origin.city', 'Origin city').sortable().searchable().filterable(),
  c.text('origin.state', 'Origin state').sortable().filterable({ faceted: true }).groupable(),
  c
    .text('destination.iata', 'To')
    .sortable()
    .filterable()
    .link({ href: '/airports?iata.eq={destination.iata}', prefetch: false }),
  c.text('destination.city', 'Destination city').sortable().searchable().filterable(),
  c.text('destination.state', 'Destination state').sortable().filterable({ faceted: true }).groupable(),
]);
