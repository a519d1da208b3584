import { type EntityMetadata, type EntityProperty, QueryHelper, RawQueryFragment } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { Field } from '../../query/field.ts';
import type { NativeConditions } from './native-conditions.ts';
import { holdsForeignKey, requirePath, targetOf } from './paths.ts';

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
  natives: NativeConditions,
): Promise<void> {
  const load = async (meta: EntityMetadata, via?: EntityProperty): Promise<void> => {
    if (known.has(via ?? meta)) return;
    const visibility = await visibilityOf(em, meta, via);
    for (const where of visibility.where) await natives.prepare(meta, where);
    for (const { relation, where } of visibility.dependsOn) await natives.prepare(targetOf(relation), where);
    known.set(via ?? meta, visibility);
  };
  await load(root);
  for (const field of fields) {
    if (field.kind === 'sql') continue;
    for (const relation of requirePath(root, field.kind === 'path' ? field.path : field.of.path).relations) {
      await load(targetOf(relation), relation);
    }
  }
}

/** The optional relations whose foreign key may point at a row that an entity filter hides. */
export async function filteredReferences(em: SqlEntityManager, meta: EntityMetadata): Promise<string[]> {
  const names = [];
  for (const relation of joinedForFilters(em, meta)) {
    if (relation.nullable && (await activeFilters(em, targetOf(relation), relation))) names.push(relation.name);
  }
  return names;
}

function joinedForFilters(em: SqlEntityManager, meta: EntityMetadata): EntityProperty[] {
  if (!em.config.get('autoJoinRefsForFilters')) return [];
  return meta.relations.filter(
    (to) => holdsForeignKey(to) && to.targetMeta && !to.object && !to.polymorphic && !to.formula,
  );
}

async function visibilityOf(em: SqlEntityManager, meta: EntityMetadata, via?: EntityProperty): Promise<Visibility> {
  const where = [await activeFilters(em, meta, via), via?.where as object | undefined, subtypes(meta)];
  const dependsOn = [];
  for (const relation of joinedForFilters(em, meta)) {
    if (via?.mappedBy === relation.name) continue;
    const filters = await activeFilters(em, targetOf(relation), relation);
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
