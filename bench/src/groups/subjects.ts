import { Flight } from '../../../apps/api/src/entities/flight.ts';
import { t, tables } from '../trpc.ts';
import type { Schema } from '../wide/schema.ts';
import { flights } from '../wide/schemas/flights.ts';
import { shop } from '../wide/schemas/shop.ts';
import { texts } from '../wide/schemas/texts.ts';

interface Groupable {
  readonly id: string;
  /** Of a number. With `undefined`, each value is a group. */
  readonly widths?: readonly (number | undefined)[];
  /** Of an instant: days before and after all of its values, which the author of hand-written SQL would know. */
  readonly days?: readonly [string, string];
}

export interface Relation {
  readonly table: string;
  readonly key: string;
  readonly isNullable?: boolean;
  /** Its keys are few enough to be read first, and listed in a statement. */
  readonly isSmall?: boolean;
}

/** A schema of the wide benchmark, with what can be grouped in it and what hand-written SQL must know. */
export interface Subject extends Schema {
  readonly table: string;
  readonly relations: Readonly<Record<string, Relation>>;
  readonly groupables: readonly Groupable[];
  readonly summary?: { readonly id: string; readonly name: 'sum' | 'avg' };
}

/** The wide benchmark's flights have no summary, which would change what its totals measure. */
const groupedFlights = tables
  .from(Flight)
  .columns((c) => [
    c.number('id').sortable().filterable(),
    c.dateTime('date').sortable().filterable().groupable(),
    c.number('delay').sortable().filterable().groupable().summarize('avg'),
    c.number('distance').sortable().filterable().groupable(),
    c.text('origin.iata').sortable().filterable().groupable(),
    c.text('origin.city').sortable().searchable().filterable(),
    c.text('origin.state').sortable().filterable({ faceted: true }).groupable(),
    c.text('destination.iata').sortable().filterable(),
    c.text('destination.city').sortable().searchable().filterable().groupable(),
    c.text('destination.state').sortable().filterable({ faceted: true }),
  ]);

const airport: Relation = { table: 'airport', key: 'iata', isSmall: true };

export const flightsSubject: Subject = {
  ...flights,
  router: t.router(tables.mount({ auto: groupedFlights })),
  table: 'flight',
  relations: { origin: airport, destination: airport },
  groupables: [
    { id: 'origin.state' },
    { id: 'origin.iata' },
    { id: 'destination.city' },
    { id: 'date', days: ['2000-12-30', '2001-07-03'] },
    { id: 'date', days: ['2000-12-30', '2001-07-03'] },
    { id: 'delay', widths: [15, 60, undefined] },
    { id: 'distance', widths: [100, 500] },
  ],
  summary: { id: 'delay', name: 'avg' },
};

export const subjects: readonly Subject[] = [
  flightsSubject,
  {
    ...shop,
    columns: shop.columns.filter(({ id }) => !id.startsWith('lines')),
    table: 'sale',
    relations: { buyer: { table: 'buyer', key: 'id', isNullable: true } },
    groupables: [
      { id: 'status' },
      { id: 'buyer.country' },
      { id: 'buyer.city' },
      { id: 'placedAt', days: ['2022-12-30', '2025-10-15'] },
      { id: 'shippedAt', days: ['2022-12-30', '2025-10-15'] },
      { id: 'total', widths: [0.5, 100, 1000] },
    ],
    summary: { id: 'total', name: 'sum' },
  },
  {
    ...texts,
    table: 'paper',
    relations: {},
    groupables: [
      { id: 'category' },
      { id: 'language' },
      { id: 'publisher' },
      { id: 'author' },
      { id: 'publishedAt', days: ['2015-12-30', '2024-04-01'] },
      { id: 'publishedAt', days: ['2015-12-30', '2024-04-01'] },
    ],
  },
];
