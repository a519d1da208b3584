import { type EntityMetadata, type EntityProperty, type MetadataStorage, ReferenceKind } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { ColumnModel } from '../../../sql/model/column.ts';
import type { Link, Member, PolymorphicModel, RelationModel, TableModel } from '../../../sql/model/model.ts';
import type { ColumnSetting } from './column-model.ts';
import { columnModel, placeOf } from './column-model.ts';
import { linkOf, pivotLink, targetOf, variantLink } from './links.ts';
import { hasColumns, holdsForeignKey, isDocument, keyColumns } from './properties.ts';
import { viewOf, withKey } from './views.ts';

export interface EntityModel extends TableModel {
  readonly meta: EntityMetadata;
}

export interface PropertyRelation extends RelationModel {
  /** None for the way to the rows of a pivot. */
  readonly property: EntityProperty | undefined;
  target(): EntityModel;
}

/** The models of one ORM's entities, each made when it is first asked for. */
export class EntityModels {
  readonly #setting: ColumnSetting;
  readonly #metadata: MetadataStorage;
  readonly #known = new Map<EntityMetadata, EntityModel>();
  readonly #keyed = new Map<EntityModel, Map<string, EntityModel>>();

  constructor(em: SqlEntityManager, setting: ColumnSetting) {
    this.#setting = setting;
    this.#metadata = em.getMetadata();
  }

  of(meta: EntityMetadata): EntityModel {
    const model = this.#known.get(meta) ?? this.#make(meta);
    this.#known.set(meta, model);
    return model;
  }

  /** A view with these properties as its key. */
  keyed(meta: EntityMetadata, key: readonly string[]): EntityModel {
    const model = this.of(meta);
    const known = this.#keyed.get(model) ?? new Map<string, EntityModel>();
    const keyed = known.get(key.join()) ?? withKey(model, key);
    this.#keyed.set(model, known.set(key.join(), keyed));
    return keyed;
  }

  #make(meta: EntityMetadata): EntityModel {
    const members = this.#members(meta, meta.properties);
    const columns = (properties: readonly EntityProperty[]): ColumnModel[] =>
      properties.map((property) => columnModel(meta, property, this.#setting));
    const named = meta.props.filter(
      (property) => property.formula || (hasColumns(property) && property.fieldNames.length === 1),
    );
    return {
      meta,
      label: meta.className,
      name: meta.tableName,
      members,
      primary: meta.primaryKeys,
      view: viewOf(meta),
      viewColumns: viewOf(meta) && meta.props.filter(hasColumns).flatMap(({ fieldNames }) => fieldNames),
      keyColumns: keyColumns(meta),
      parent: meta.tptParent && this.of(meta.tptParent),
      ownColumns: meta.ownProps?.filter(hasColumns).flatMap(({ fieldNames }) => fieldNames),
      namedValues: new Map(named.map((property) => [property.name, placeOf(meta, property, this.#setting)])),
      recordColumns: columns(
        meta.props.filter((property) => hasColumns(property) && !property.lazy && !property.targetMeta),
      ),
    };
  }

  #members(meta: EntityMetadata, properties: Record<string, EntityProperty>): Map<string, Member> {
    const members = new Map<string, Member>();
    for (const [name, property] of Object.entries(properties)) {
      const member = this.#member(meta, property);
      if (member) members.set(name, member);
    }
    return members;
  }

  #member(meta: EntityMetadata, property: EntityProperty): Member | undefined {
    if (property.kind === ReferenceKind.EMBEDDED) {
      if (property.array) return undefined;
      const members = this.#members(meta, property.embeddedProps);
      return { kind: 'embedded', isHidden: property.hidden, isNullable: Boolean(property.nullable), members };
    }
    if (property.polymorphTargets) return this.#polymorphic(meta, property);
    if (property.kind !== ReferenceKind.SCALAR) return this.#relation(meta, property);
    const isStored = property.persist !== false || property.formula || property.fieldNameRaw;
    if (!isStored) return undefined;
    const column = columnModel(meta, property, this.#setting);
    return isDocument(property) && !column.list ? { ...column, isDocument: true } : column;
  }

  #polymorphic(meta: EntityMetadata, property: EntityProperty): PolymorphicModel {
    const { name, hidden: isHidden, discriminatorMap = {} } = property;
    const optional = { kind: 'relation', holdsForeignKey: false, isNullable: true } as const;
    const variants = Object.entries(discriminatorMap).map(([type, entity]): [string, PropertyRelation] => {
      const target = this.#metadata.get(entity);
      const link = (): Link => variantLink(property, type, target);
      return [
        type,
        { ...optional, property, name: `${name}:${type}`, isMany: false, target: () => this.of(target), link },
      ];
    });
    const through: PropertyRelation = {
      ...optional,
      property: undefined,
      name,
      isMany: true,
      target: () => this.of(this.#metadata.get(property.pivotEntity)),
      link: () => pivotLink(meta, property),
    };
    const isMany = property.kind === ReferenceKind.MANY_TO_MANY;
    return { kind: 'polymorphic', name, isHidden, variants: new Map(variants), through: isMany ? through : undefined };
  }

  #relation(meta: EntityMetadata, property: EntityProperty): PropertyRelation {
    const [column = ''] = holdsForeignKey(property) ? (property.fieldNames ?? []) : [];
    const stored = this.#setting.catalogue.column(meta, column);
    const real = stored?.origin;
    let link: Link | undefined;
    return {
      kind: 'relation',
      property,
      name: property.name,
      isHidden: property.hidden,
      isMany: property.kind === ReferenceKind.ONE_TO_MANY || property.kind === ReferenceKind.MANY_TO_MANY,
      holdsForeignKey: holdsForeignKey(property),
      isNullable: Boolean(property.nullable || (real?.isNullable && !property.primary)) || !holdsForeignKey(property),
      isPrimary: property.primary,
      declared:
        property.persist === false
          ? undefined
          : { isNullable: Boolean(property.nullable) && real?.isNullable !== false },
      target: () => this.of(targetOf(property)),
      link: () => {
        link ??= {
          ...linkOf(meta, property, () => this.of(this.#metadata.get(property.pivotEntity))),
          stored,
          ...(real?.isForeignKey === false && { isConstrained: false }),
        };
        return link;
      },
    };
  }
}
