import { type EntityMetadata, type EntityProperty, ReferenceKind } from '@mikro-orm/core';
import { DefinitionError } from '../../../errors/definition-error.ts';
import type { Link, TableModel } from '../../../sql/model/model.ts';
import { holdsForeignKey, keyColumns } from './properties.ts';

export function targetOf(relation: EntityProperty): EntityMetadata {
  const { targetMeta, mappedBy, polymorphic } = relation;
  // The other side of a relation is joined on the same key, so it has the same limits.
  const owner = mappedBy ? targetMeta?.properties[mappedBy] : relation;
  const hasPolymorphicPivot = relation.kind === ReferenceKind.MANY_TO_MANY && owner?.polymorphic;
  if (!targetMeta || !owner || polymorphic || hasPolymorphicPivot || owner.object || owner.formula) {
    throw new DefinitionError(
      `The relation "${relation.name}" has no plain foreign key to join on. Read it in a computed column.`,
    );
  }
  return targetMeta;
}

export function linkOf(
  parent: EntityMetadata,
  relation: EntityProperty,
  pivotModel: () => TableModel & { meta: EntityMetadata },
): Link {
  const target = targetOf(relation);
  if (holdsForeignKey(relation)) {
    const isConstrained = !relation.targetKey && relation.createForeignKeyConstraint !== false;
    return { columns: relation.joinColumns, targetColumns: relation.referencedColumnNames, isConstrained };
  }
  const owner = relation.mappedBy ? (target.properties[relation.mappedBy] as EntityProperty) : relation;
  const order = declaredOrder(relation, target);
  if (relation.kind !== ReferenceKind.MANY_TO_MANY) {
    const link = { columns: owner.referencedColumnNames, targetColumns: owner.joinColumns, order };
    return owner.polymorphic ? { ...link, ...polymorphicSide(parent, relation, owner) } : link;
  }
  const table = pivotModel();
  const referencedBy = (columns: readonly string[]): string[] | undefined =>
    table.meta.relations.find(({ fieldNames }) => fieldNames.join() === columns.join())?.referencedColumnNames;
  return {
    columns: referencedBy(relation.joinColumns) ?? relation.referencedColumnNames,
    targetColumns: referencedBy(relation.inverseJoinColumns) ?? keyColumns(target),
    pivot: {
      table,
      columns: relation.joinColumns,
      targetColumns: relation.inverseJoinColumns,
      orderColumn: owner.fixedOrder ? (owner.fixedOrderColumn ?? 'id') : undefined,
    },
    order,
  };
}

/** The declared `orderBy`, as far as it names columns of the related entity. */
function declaredOrder(relation: EntityProperty, target: EntityMetadata): Link['order'] {
  const declared = [relation.orderBy ?? [], target.orderBy ?? []].flat().flatMap((map) => Object.entries(map));
  return declared.flatMap(([name, way]) => {
    const column = typeof way === 'object' ? undefined : target.properties[name]?.fieldNames?.[0];
    return column ? [{ column, desc: way === -1 || /^desc/i.test(String(way)) }] : [];
  });
}

/** For the inverse side of a polymorphic relation: the parent's key, and the name of its type. */
function polymorphicSide(
  parent: EntityMetadata,
  relation: EntityProperty,
  { discriminatorColumn: column, discriminatorMap = {}, targetKey, joinColumns }: EntityProperty,
): Pick<Link, 'columns' | 'discriminator'> {
  // As in the ORM, a subclass goes by the name of its nearest ancestor that has one.
  const named = Object.entries(discriminatorMap).filter(
    ([, type]) => type === parent.class || parent.class.prototype instanceof type,
  );
  const [value] = named.find(([, type]) => !named.some(([, other]) => other.prototype instanceof type)) ?? [];
  const hasOtherNames = Object.values(discriminatorMap).some((type) => type.prototype instanceof parent.class);
  const columns = targetKey ? parent.properties[targetKey]?.fieldNames : keyColumns(parent);
  if (!column || value === undefined || hasOtherNames || columns?.length !== joinColumns.length) {
    throw new DefinitionError(
      `The polymorphic relation "${relation.name}" does not know ${parent.className} by one name and key. Read it in a computed column.`,
    );
  }
  return { columns, discriminator: { column, value } };
}
