// The ORM knows a row by its key as a Date, which is not enough where the column holds microseconds or text.
import type { EntityProperty, EventSubscriber } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { StoredRow } from '../../sql/dialect.ts';

const storedKeys = new WeakMap<object, Record<string, unknown>>();

/** Else its UPDATE or DELETE would name the Date, find no row, and say nothing. */
const writesByStoredKey: EventSubscriber = {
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

/** `key` has the stored values of the entity's instant keys, by property. */
export function keepStoredKey(em: SqlEntityManager, entity: object, key: Record<string, unknown>): void {
  storedKeys.set(entity, key);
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
