import { type EntityMetadata, type EntityProperty, ReferenceKind } from '@mikro-orm/core';
import { DefinitionError } from '../../../errors/definition-error.ts';
import type { Discriminator, Link, TableModel } from '../../../sql/model/model.ts';
import { holdsForeignKey, keyColumns } from './properties.ts';

export function targetOf(relation: EntityProperty): EntityMetadata {
  if (!relation.targetMeta) throw unjoinable(relation);
  return relation.targetMeta;
}

function unjoinable({ name }: EntityProperty): DefinitionError {
  return new DefinitionError(
    `The relation "${name}" has no plain foreign key to join on. Read it in a computed column, and load it with .populate().`,
  );
}

/** The side that stores the relation. The other is joined on the same key, so it has the same limits. */
function owningSide(relation: EntityProperty): EntityProperty {
  const owner = relation.mappedBy ? targetOf(relation).properties[relation.mappedBy] : relation;
  if (!owner || owner.object || owner.formula) throw unjoinable(relation);
  return owner;
}

export function linkOf(
  parent: EntityMetadata,
  relation: EntityProperty,
  pivotModel: () => TableModel & { meta: EntityMetadata },
): Link {
  const [target, owner] = [targetOf(relation), owningSide(relation)];
  if (holdsForeignKey(relation)) {
    const isConstrained = !relation.targetKey && relation.createForeignKeyConstraint !== false;
    return { columns: relation.joinColumns, targetColumns: relation.referencedColumnNames, isConstrained };
  }
  const order = declaredOrder(relation, target);
  if (relation.kind !== ReferenceKind.MANY_TO_MANY) {
    const link = { columns: owner.referencedColumnNames, targetColumns: owner.joinColumns, order };
    if (!owner.polymorphic) return link;
    const discriminator = { in: 'target', ...namesOf(parent, relation, owner) } as const;
    return { ...link, columns: referencedColumns(parent, relation, owner), discriminator };
  }
  const table = pivotModel();
  const pivot = {
    table,
    columns: relation.joinColumns,
    targetColumns: relation.inverseJoinColumns,
    orderColumn: orderColumnOf(owner),
  };
  if (owner.polymorphic) {
    // Either this is one of several targets, or the owner is one of several that share the pivot under its own name.
    const named = owner.polymorphTargets
      ? namesOf(parent, relation, owner)
      : { column: owner.discriminatorColumn ?? '', values: [owner.discriminatorValue ?? ''] };
    const discriminator = { in: 'pivot', ...named } as const;
    return { columns: keyColumns(parent), targetColumns: keyColumns(target), pivot, discriminator, order };
  }
  const referencedBy = (columns: readonly string[]): string[] | undefined =>
    table.meta.relations.find(({ fieldNames }) => fieldNames.join() === columns.join())?.referencedColumnNames;
  return {
    columns: referencedBy(relation.joinColumns) ?? relation.referencedColumnNames,
    targetColumns: referencedBy(relation.inverseJoinColumns) ?? keyColumns(target),
    pivot,
    order,
  };
}

/** From the row that stores a polymorphic relation, which may be one of its pivot, to the target with that name. */
export function variantLink(relation: EntityProperty, name: string, target: EntityMetadata): Link {
  const isMany = owningSide(relation).kind === ReferenceKind.MANY_TO_MANY;
  const columns = isMany ? relation.inverseJoinColumns : relation.joinColumns;
  return {
    columns,
    targetColumns: referencedColumns(target, relation, { ...relation, joinColumns: columns }),
    discriminator: { in: 'parent', column: relation.discriminatorColumn ?? '', values: [name] },
  };
}

/** From the owner of a many-to-many relation to the rows of its pivot. */
export function pivotLink(parent: EntityMetadata, relation: EntityProperty): Link {
  const column = orderColumnOf(relation);
  const order = column ? [{ column, desc: false }] : [];
  return { columns: keyColumns(parent), targetColumns: relation.joinColumns, order };
}

function orderColumnOf({ fixedOrder, fixedOrderColumn = 'id' }: EntityProperty): string | undefined {
  return fixedOrder ? fixedOrderColumn : undefined;
}

/** The declared `orderBy`, as far as it names columns of the related entity. */
function declaredOrder(relation: EntityProperty, target: EntityMetadata): Link['order'] {
  const declared = [relation.orderBy ?? [], target.orderBy ?? []].flat().flatMap((map) => Object.entries(map));
  return declared.flatMap(([name, way]) => {
    const column = typeof way === 'object' ? undefined : target.properties[name]?.fieldNames?.[0];
    return column ? [{ column, desc: way === -1 || /^desc/i.test(String(way)) }] : [];
  });
}

/** The columns of one of a polymorphic relation's targets that its foreign key holds. */
function referencedColumns(target: EntityMetadata, relation: EntityProperty, owner: EntityProperty): string[] {
  const columns = owner.targetKey ? target.properties[owner.targetKey]?.fieldNames : keyColumns(target);
  if (columns?.length !== owner.joinColumns.length) throw unjoinable(relation);
  return columns;
}

/** The names under which a polymorphic relation stores the rows of one of its targets. */
function namesOf(
  target: EntityMetadata,
  relation: EntityProperty,
  { discriminatorColumn: column, discriminatorMap = {} }: EntityProperty,
): Omit<Discriminator, 'in'> {
  const entries = Object.entries(discriminatorMap);
  // As in the ORM, a subclass goes by the name of its nearest ancestor that has one.
  const above = entries.filter(([, type]) => type === target.class || target.class.prototype instanceof type);
  const nearest = above.filter(([, type]) => !above.some(([, other]) => other.prototype instanceof type));
  // A subclass with a name of its own has rows in this table only if the ORM maps the inheritance.
  const below = entries.filter(([, type]) => target.root.inheritanceType && type.prototype instanceof target.class);
  const values = [...nearest, ...below].map(([name]) => name);
  if (column && values.length > 0) return { column, values };
  throw new DefinitionError(
    `The polymorphic relation "${relation.name}" has no name for ${target.className}. Add one to its "discriminatorMap".`,
  );
}
