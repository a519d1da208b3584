import { type EntityMetadata, type EntityProperty, type MetadataStorage, ReferenceKind } from '@mikro-orm/core';
import type { SqlEntityManager } from '@mikro-orm/sql';
import type { ColumnModel } from '../../../sql/model/column.ts';
import type { Link, Member, RelationModel, TableModel } from '../../../sql/model/model.ts';
import type { ColumnSetting } from './column-model.ts';
import { columnModel, placeOf } from './column-model.ts';
import { linkOf, targetOf } from './links.ts';
import { hasColumns, holdsForeignKey, keyColumns } from './properties.ts';

export interface EntityModel extends TableModel {
  readonly meta: EntityMetadata;
}

export interface PropertyRelation extends RelationModel {
  readonly property: EntityProperty;
  target(): EntityModel;
}

/** The models of one ORM's entities, each made when it is first asked for. */
export class EntityModels {
  readonly #setting: ColumnSetting;
  readonly #metadata: MetadataStorage;
  readonly #known = new Map<EntityMetadata, EntityModel>();

  constructor(em: SqlEntityManager, setting: ColumnSetting) {
    this.#setting = setting;
    this.#metadata = em.getMetadata();
  }

  of(meta: EntityMetadata): EntityModel {
    const model = this.#known.get(meta) ?? this.#make(meta);
    this.#known.set(meta, model);
    return model;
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
    if (property.kind !== ReferenceKind.SCALAR) return this.#relation(meta, property);
    const isStored = property.persist !== false || property.formula || property.fieldNameRaw;
    return isStored ? columnModel(meta, property, this.#setting) : undefined;
  }

  #relation(meta: EntityMetadata, property: EntityProperty): PropertyRelation {
    let link: Link | undefined;
    return {
      kind: 'relation',
      property,
      name: property.name,
      isHidden: property.hidden,
      isMany: property.kind === ReferenceKind.ONE_TO_MANY || property.kind === ReferenceKind.MANY_TO_MANY,
      holdsForeignKey: holdsForeignKey(property),
      isNullable: Boolean(property.nullable) || !holdsForeignKey(property),
      isPrimary: property.primary,
      target: () => this.of(targetOf(property)),
      link: () => {
        link ??= linkOf(meta, property, () => this.of(this.#metadata.get(property.pivotEntity)));
        return link;
      },
    };
  }
}
