import { defineEntity, type InferEntity, p } from '@mikro-orm/core';
import { Team } from './team.ts';

/** The role that answers for a server, such as `storage-oncall`. */
export const Owner = defineEntity({
  name: 'Owner',
  properties: {
    id: p.integer().primary(),
    tenant: p.string(),
    name: p.string(),
    email: p.string(),
    team: () => p.manyToOne(Team).index(),
  },
});

export type Owner = InferEntity<typeof Owner>;
