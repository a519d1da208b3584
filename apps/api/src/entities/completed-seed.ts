import { defineEntity, p } from '@mikro-orm/core';

/** Written when a data set is wholly loaded, and removed before it is touched again. */
export const CompletedSeed = defineEntity({
  name: 'CompletedSeed',
  properties: {
    name: p.string().primary(),
    size: p.integer(),
  },
});
