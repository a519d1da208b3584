import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { Flight } from './flight.ts';

export const Airport = defineEntity({
  name: 'Airport',
  properties: {
    iata: p.string().length(4).primary(),
    name: p.string(),
    city: p.string().nullable(),
    state: p.string().length(2).nullable(),
    departures: () => p.oneToMany(Flight).mappedBy('origin'),
  },
});

export type Airport = InferEntity<typeof Airport>;
