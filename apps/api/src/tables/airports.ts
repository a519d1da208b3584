import { csrfField } from '../csrf.ts';
import { Airport } from '../entities/airport.ts';
import { tables } from './builders.ts';

export const airports = tables
  .from(Airport)
  .columns((c) => [
    c.text('iata', 'Code').sortable().searchable().filterable().badge({ variant: 'outline' }).copyable().fit(),
    'name',
    'city',
    c.text('state').sortable().filterable({ faceted: true }),
    c
      .count('departures')
      .sortable()
      .filterable()
      .component('traffic')
      .link({ href: '/flights?origin.iata.eq={iata}', prefetch: false }),
  ])
  .csrf((ctx) => ({ name: csrfField, value: ctx.csrfToken }))
  .globalActions((a) => [a.link('watchlist', { href: '/airports/watchlist', icon: 'eye', prefetch: false })])
  .batchActions((a) => [
    a.link('compare', { label: 'Compare departures', href: '/airports/compare', parameter: 'iata', prefetch: false }),
    a.form('watch', { label: 'Add to watchlist', href: '/airports/watch', parameter: 'iata' }),
  ]);
