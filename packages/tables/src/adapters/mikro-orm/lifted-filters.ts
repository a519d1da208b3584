import type { EntityMetadata, FilterOptions } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import { DefinitionError } from '../../errors/definition-error.ts';
import { filterCondition } from './orm-internals.ts';

/** The ORM's `filters` option: what a relation itself says, with the lifted filters turned off. */
export function filterOptions(lifted: readonly string[] = [], own?: FilterOptions): FilterOptions | undefined {
  if (lifted.length === 0 || own === false) return own;
  const given = Array.isArray(own) ? Object.fromEntries(own.map((name) => [name, true])) : own;
  return { ...(given === true ? {} : given), ...Object.fromEntries(lifted.map((name) => [name, false])) };
}

/** MikroORM ignores a name that it does not know, so a misspelt one would leave the rows hidden without a word. */
export async function checkLiftedFilters(
  em: SqlEntityManager,
  meta: EntityMetadata,
  lifted: readonly string[],
): Promise<void> {
  const reached = reachable(meta);
  const declared = [em.config.get('filters'), ...reached.map(({ filters }) => filters)].flatMap((filters) =>
    Object.entries(filters),
  );
  for (const name of lifted) {
    const named = declared.filter(([known]) => known === name);
    if (named.some(([, filter]) => 'rls' in filter && filter.rls)) {
      throw new DefinitionError(
        `withoutEntityFilters() cannot lift "${name}", which the database enforces as row-level security. Change its policy.`,
      );
    }
    if (named.length > 0 || (await isAdded(em, reached, name))) continue;
    const names = [...new Set(declared.map(([known]) => known))];
    throw new DefinitionError(
      `withoutEntityFilters() names "${name}", which is no filter of ${meta.className} or of a related entity. ` +
        (names.length > 0 ? `There are ${names.join(', ')}.` : 'They declare none.'),
    );
  }
}

/** The entity, and all that its relations lead to. */
function reachable(meta: EntityMetadata): EntityMetadata[] {
  const found = new Set([meta]);
  for (const { relations } of found) {
    for (const { polymorphTargets, targetMeta } of relations)
      for (const target of polymorphTargets ?? (targetMeta ? [targetMeta] : [])) found.add(target);
  }
  return [...found];
}

/** An EntityManager does not list the filters of `addFilter()`. One shows by the difference that it makes. */
async function isAdded(em: SqlEntityManager, entities: readonly EntityMetadata[], name: string): Promise<boolean> {
  for (const meta of entities) {
    const conditionWith = (isOn: boolean): Promise<string> =>
      filterCondition(em, meta, { [name]: isOn }).then(
        (where) => `${where ? size(where) : 0}`,
        (error) => String(error),
      );
    if ((await conditionWith(true)) !== (await conditionWith(false))) return true;
  }
  return false;
}

/** Each active filter adds to it. Conditions themselves may differ between two calls, as one with the time does. */
function size(where: object): number {
  return '$and' in where && Array.isArray(where.$and) ? where.$and.reduce((sum, one) => sum + size(one), 1) : 1;
}
