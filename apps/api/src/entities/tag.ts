import { defineEntity, type InferEntity, p } from '@mikro-orm/core';

export const Tag = defineEntity({
  name: 'Tag',
  properties: {
    id: p.integer().primary(),
    tenant: p.string(),
    name: p.string(),
  },
});

export type Tag = InferEntity<typeof Tag>;
