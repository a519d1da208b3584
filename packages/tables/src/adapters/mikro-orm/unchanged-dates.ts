import type { EventSubscriber } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import { isInstant } from './inexact-keys.ts';

const snapshotsAsCompared: EventSubscriber = {
  beforeFlush({ em, uow }) {
    const platform = em.getPlatform();
    for (const entity of uow.getIdentityMap()) {
      const snapshot: Record<string, unknown> = uow.getOriginalEntityData(entity) ?? {};
      for (const [name, value] of Object.entries(snapshot)) {
        const property = em.getMetadata().find(entity.constructor)?.properties[name];
        if (value instanceof Date && property && isInstant(property))
          snapshot[name] = platform.processDateProperty(value);
      }
    }
  },
};

/**
 * On SQLite the ORM takes a date that it has read from text for changed, and its next flush writes milliseconds over the
 * text. An action would then alter every related row that it had merely loaded.
 */
export function keepUnchangedDates(em: SqlEntityManager): void {
  const sample = new Date(0);
  if (em.getPlatform().processDateProperty(sample) !== sample)
    em.getEventManager().registerSubscriber(snapshotsAsCompared);
}
