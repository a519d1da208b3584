import { type EntityMetadata, type EntityProperty, QueryHelper, RawQueryFragment } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { Field } from '../../query/field.ts';
import { holdsForeignKey, requirePath } from './paths.ts';

/** What MikroORM's entity filters demand of a row. */
export interface Visibility {
  readonly where: readonly object[];
  /** As in `em.find`, a row is hidden with the target of a required relation, or of one with a strict filter. */
  readonly dependsOn: readonly { readonly relation: EntityProperty; readonly where: object }[];
}

/** For the root entity, and for each relation that the fields cross. */
export type Visibilities = Map<EntityMetadata | EntityProperty, Visibility>;

export async function loadVisibilities(
  em: SqlEntityManager,
  root: EntityMetadata,
  fields: readonly Field[],
  known: Visibilities,
): Promise<void> {
  if (!known.has(root)) known.set(root, await visibilityOf(em, root));
  for (const field of fields) {
    if (field.kind === 'sql') continue;
    for (const relation of requirePath(root, field.kind === 'path' ? field.path : field.of.path).relations) {
      if (!known.has(relation) && relation.targetMeta) {
        known.set(relation, await visibilityOf(em, relation.targetMeta, relation));
      }
    }
  }
}

async function visibilityOf(em: SqlEntityManager, meta: EntityMetadata, via?: EntityProperty): Promise<Visibility> {
  const where = [await activeFilters(em, meta, via), via?.where as object | undefined, subtypes(meta)];
  const dependsOn = [];
  for (const relation of em.config.get('autoJoinRefsForFilters') ? meta.relations : []) {
    const isWayBack = via !== undefined && via.mappedBy === relation.name;
    if (!holdsForeignKey(relation) || !relation.targetMeta || relation.object || relation.polymorphic || isWayBack)
      continue;
    const filters = await activeFilters(em, relation.targetMeta, relation);
    if (filters && (!relation.nullable || isStrict(filters))) dependsOn.push({ relation, where: filters });
  }
  return { where: where.filter((condition) => condition !== undefined), dependsOn };
}

async function activeFilters(
  em: SqlEntityManager,
  meta: EntityMetadata,
  via?: EntityProperty,
): Promise<object | undefined> {
  if (via && !em.config.get('filtersOnRelations')) return undefined;
  const options = via?.filters === false ? false : QueryHelper.mergePropertyFilters(via?.filters, {});
  const where: object | undefined = await em.applyFilters(meta.class, {}, options, 'read');
  return where && (Object.keys(where).length > 0 || RawQueryFragment.hasObjectFragments(where)) ? where : undefined;
}

function isStrict(filters: object): boolean {
  return '__strict' in filters || ('$and' in filters && Array.isArray(filters.$and) && filters.$and.some(isStrict));
}

/** A subclass that shares its table with others has only the rows of its own type and of its descendants. */
function subtypes(meta: EntityMetadata): object | undefined {
  const { inheritanceType, discriminatorColumn, discriminatorMap = {} } = meta.root;
  if (meta === meta.root || inheritanceType !== 'sti' || !discriminatorColumn) return undefined;
  const values = Object.entries(discriminatorMap)
    .filter(([, type]) => type === meta.class || type.prototype instanceof meta.class)
    .map(([value]) => value);
  return { [discriminatorColumn]: { $in: values } };
}
