import { type EntityManager, EntitySchema, UniqueConstraintViolationException } from '@mikro-orm/core';
import type { ViewStore } from '../../query/view-store.ts';
import { viewId } from '../../query/view-store.ts';

interface Stored {
  id: string;
  owner: string;
  revision: number;
  document: string;
}

/** The table `rowcall_view` of `mikroOrmViewStore`. Add it to the ORM's entities, and migrate. */
export const ViewEntity: EntitySchema<Stored> = new EntitySchema<Stored>({
  name: 'RowcallView',
  tableName: 'rowcall_view',
  properties: {
    id: { type: 'string', length: 64, primary: true },
    owner: { type: 'text' },
    revision: { type: 'integer' },
    document: { type: 'text' },
  },
});

/**
 * Keeps preferences and saved views in the app's own database.
 *
 * @example
 * tables.views({ owner: (ctx) => ctx.user.id, store: (ctx) => mikroOrmViewStore(ctx.em) })
 */
export function mikroOrmViewStore(em: EntityManager): ViewStore {
  return {
    // A replica may not have what was saved a moment ago.
    load: (key) =>
      em.findOne(ViewEntity, viewId(key), { connectionType: 'write', disableIdentityMap: true, filters: false }),
    async save(key, document, revision) {
      const id = viewId(key);
      if (revision > 1) {
        return (
          (await em.nativeUpdate(
            ViewEntity,
            { id, revision: revision - 1 },
            { document, revision },
            { filters: false },
          )) > 0
        );
      }
      try {
        await em.insert(ViewEntity, { id, owner: key.owner, revision, document });
        return true;
      } catch (error) {
        if (error instanceof UniqueConstraintViolationException) return false;
        throw error;
      }
    },
  };
}
