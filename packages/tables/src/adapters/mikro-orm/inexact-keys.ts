// The ORM knows a row by its key as JavaScript has it, which is not enough for microseconds, dates as text, or floats.
import { type EntityProperty, type EventSubscriber, type UnitOfWork, wrap } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { StoredRow } from '../../sql/dialect.ts';

const storedKeys = new WeakMap<object, Record<string, unknown>>();

const loaded = new WeakMap<UnitOfWork, Set<object>>();

function placeOf(entity: object): string {
  return `${entity.constructor.name} ${wrap(entity, true).getSerializedPrimaryKey()}`;
}

const writesByStoredKey: EventSubscriber = {
  // The ORM does not find such an entity again. A later read makes a second one, which pushes it out of the identity map.
  beforeFlush({ uow }) {
    const ours = loaded.get(uow);
    if (!ours) return;
    const places = new Set(Array.from(uow.getIdentityMap(), placeOf));
    for (const entity of ours) {
      if (uow.getRemoveStack().has(entity) || !places.has(placeOf(entity))) ours.delete(entity);
      else uow.persist(entity);
    }
  },
  // Else its UPDATE or DELETE would name the rounded key, find no row, and say nothing.
  onFlush({ uow }) {
    for (const changes of uow.getChangeSets()) {
      const key = storedKeys.get(changes.entity);
      if (key)
        changes.originalEntity = { ...(changes.originalEntity ?? uow.getOriginalEntityData(changes.entity)), ...key };
    }
  },
};

export function isInstant(property: EntityProperty): boolean {
  return property.runtimeType === 'Date' && !property.customType;
}

/** `key` has the stored values of such parts of the entity's key, by property. */
export function keepStoredKey(em: SqlEntityManager, entity: object, key: Record<string, unknown>): void {
  const uow = em.getUnitOfWork();
  storedKeys.set(entity, key);
  loaded.set(uow, (loaded.get(uow) ?? new Set()).add(entity));
  em.getEventManager().registerSubscriber(writesByStoredKey);
}

/** The identity map goes by a Date's text, which ends at the second, and would make one entity of several rows. */
export function tellApart(rows: readonly StoredRow[], property: string, storedAs: string): void {
  for (const alike of Map.groupBy(rows, (row) => String(row[property])).values()) {
    if (new Set(alike.map((row) => row[storedAs])).size === 1) continue;
    for (const row of alike) {
      const text = `${row[property]} (${row[storedAs]})`;
      Object.defineProperty(row[property], 'toString', { value: () => text });
    }
  }
}
