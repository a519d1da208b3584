import type { EntityMetadata, EntityProperty } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { OrmCondition, Visibility } from '../../sql/executor.ts';
import type { Sql } from '../../sql/fragment.ts';
import type { RelationModel } from '../../sql/model/model.ts';
import { filterOptions } from './lifted-filters.ts';
import type { EntityModel, PropertyRelation } from './model/entity-model.ts';
import { targetOf } from './model/links.ts';
import { holdsForeignKey } from './model/properties.ts';
import type { ConditionSetting } from './orm-conditions.ts';
import { compileCondition } from './orm-conditions.ts';
import { filterCondition, isStrict } from './orm-internals.ts';

/**
 * What MikroORM's entity filters demand of a row. As in `em.find`, it is hidden with the target of a required relation,
 * of a polymorphic one, or of one with a strict filter.
 */
export async function visibilityOf(
  setting: ConditionSetting,
  table: EntityModel,
  relation: PropertyRelation | undefined,
  virtualQuery?: Sql,
): Promise<Visibility> {
  const [{ meta }, via] = [table, relation?.property];
  if (relation && !via) return { where: [], dependsOn: [] };
  const where: OrmCondition[] = [];
  for (const condition of [await activeFilters(setting, meta, via), via?.where as object | undefined, subtypes(meta)]) {
    if (condition) where.push(await compileCondition(setting, meta, condition, virtualQuery));
  }
  const dependsOn: Visibility['dependsOn'][number][] = [];
  for (const property of joinedForFilters(setting.em, meta)) {
    if (via?.mappedBy === property.name) continue;
    const target = targetOf(property);
    const filters = await activeFilters(setting, target, property);
    if (!filters || (property.nullable && !isStrict(filters))) continue;
    const relation = table.members.get(property.name) as RelationModel;
    dependsOn.push({ relation, where: await compileCondition(setting, target, filters) });
  }
  for (const variant of variantsJoinedForFilters(setting.em, table)) {
    const [{ property }, target] = [variant, variant.target().meta];
    const filters = via?.mappedBy === property?.name ? undefined : await activeFilters(setting, target, property);
    if (filters) dependsOn.push({ relation: variant, where: await compileCondition(setting, target, filters) });
  }
  return { where, dependsOn };
}

/** The optional relations whose foreign key may point at a row that an entity filter hides. */
export async function filteredReferences(setting: ConditionSetting, meta: EntityMetadata): Promise<string[]> {
  const names = [];
  for (const relation of joinedForFilters(setting.em, meta)) {
    if (relation.nullable && (await activeFilters(setting, targetOf(relation), relation))) names.push(relation.name);
  }
  return names;
}

function joinedForFilters(em: SqlEntityManager, meta: EntityMetadata): EntityProperty[] {
  if (!em.config.get('autoJoinRefsForFilters')) return [];
  return meta.relations.filter(
    (to) => holdsForeignKey(to) && to.targetMeta && !to.object && !to.polymorphic && !to.formula,
  );
}

function variantsJoinedForFilters(em: SqlEntityManager, { members }: EntityModel): PropertyRelation[] {
  if (!em.config.get('autoJoinRefsForFilters')) return [];
  return [...members.values()]
    .flatMap((member) => (member.kind === 'polymorphic' && !member.through ? [...member.variants.values()] : []))
    .map((variant) => variant as PropertyRelation)
    .filter(({ property }) => !property?.object && !property?.formula);
}

async function activeFilters(
  { em, liftedFilters }: ConditionSetting,
  meta: EntityMetadata,
  via?: EntityProperty,
): Promise<object | undefined> {
  if (via && !em.config.get('filtersOnRelations')) return undefined;
  return filterCondition(em, meta, filterOptions(liftedFilters, via?.filters) ?? {});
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
