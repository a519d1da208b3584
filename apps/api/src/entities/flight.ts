import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { Airport } from './airport.ts';

/** A US domestic flight. `id` is its position in the source file, from 1. */
export const Flight = defineEntity({
  name: 'Flight',
  properties: {
    id: p.integer().primary().autoincrement(false),
    date: p.datetime(),
    /** Minutes; negative when early. */
    delay: p.integer(),
    /** Miles. */
    distance: p.integer(),
    origin: () => p.manyToOne(Airport).index(),
    destination: () => p.manyToOne(Airport).index(),
  },
  indexes: [
    // Every order ends with the primary key, so an index serves a sort only if it does too.
    { properties: ['delay', 'id'] },
    { properties: ['date', 'id'] },
    { properties: ['distance', 'id'] },
    // Groups by airport or by state read their average delay from these alone.
    { properties: ['origin', 'delay'] },
    { properties: ['destination', 'delay'] },
  ],
});

export type Flight = InferEntity<typeof Flight>;
