import type { EntityMetadata, EntityProperty } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { Dialect } from '../../sql/dialect.ts';
import type { OrmCondition, Visibility } from '../../sql/executor.ts';
import type { RelationModel } from '../../sql/model/model.ts';
import type { EntityModel } from './model/entity-model.ts';
import { targetOf } from './model/links.ts';
import { holdsForeignKey } from './model/properties.ts';
import { compileCondition } from './orm-conditions.ts';
import { filterCondition, isStrict } from './orm-internals.ts';

/**
 * What MikroORM's entity filters demand of a row. As in `em.find`, it is hidden with the target of a required relation,
 * or of one with a strict filter.
 */
export async function visibilityOf(
  em: SqlEntityManager,
  dialect: Dialect,
  table: EntityModel,
  via: EntityProperty | undefined,
): Promise<Visibility> {
  const { meta } = table;
  const where: OrmCondition[] = [];
  for (const condition of [await activeFilters(em, meta, via), via?.where as object | undefined, subtypes(meta)]) {
    if (condition) where.push(await compileCondition(em, dialect, meta, condition));
  }
  const dependsOn: Visibility['dependsOn'][number][] = [];
  for (const property of joinedForFilters(em, meta)) {
    if (via?.mappedBy === property.name) continue;
    const target = targetOf(property);
    const filters = await activeFilters(em, target, property);
    if (!filters || (property.nullable && !isStrict(filters))) continue;
    const relation = table.members.get(property.name) as RelationModel;
    dependsOn.push({ relation, where: await compileCondition(em, dialect, target, filters) });
  }
  return { where, dependsOn };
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

async function activeFilters(
  em: SqlEntityManager,
  meta: EntityMetadata,
  via?: EntityProperty,
): Promise<object | undefined> {
  if (via && !em.config.get('filtersOnRelations')) return undefined;
  return filterCondition(em, meta, via?.filters ?? {});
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
