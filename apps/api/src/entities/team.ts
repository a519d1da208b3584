import { defineEntity, type InferEntity, p } from '@mikro-orm/core';

export const Team = defineEntity({
  name: 'Team',
  properties: {
    id: p.integer().primary(),
    tenant: p.string(),
    name: p.string(),
  },
});

export type Team = InferEntity<typeof Team>;
