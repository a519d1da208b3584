import { defineEntity, type InferEntity, p } from '@mikro-orm/core';

/** A reported collision between an aircraft and wildlife. `id` is its position in the source file, from 1. */
export const Strike = defineEntity({
  name: 'Strike',
  properties: {
    id: p.integer().primary().autoincrement(false),
    date: p.date(),
    airport: p.string(),
    operator: p.string(),
    species: p.string(),
    phase: p.string(),
    damage: p.string(),
    /** Whole US dollars. */
    cost: p.integer(),
    /** Knots. */
    speed: p.integer().nullable(),
  },
});

export type Strike = InferEntity<typeof Strike>;
