import type { EntityMetadata } from '@mikro-orm/core';
import { DefinitionError } from '../../../errors/definition-error.ts';
import type { TableModel } from '../../../sql/model/model.ts';
import { hasColumns } from './properties.ts';

export function viewOf({ virtual, view, materialized }: EntityMetadata): TableModel['view'] {
  if (virtual) return 'virtual';
  if (!view) return undefined;
  return materialized ? 'materialized' : 'stored';
}

/** The model of a view, with these properties as its primary key. */
export function withKey<Model extends TableModel & { meta: EntityMetadata }>(
  model: Model,
  key: readonly string[],
): Model {
  const { meta } = model;
  const members = new Map(model.members);
  const keyColumns = key.flatMap((name) => {
    const [property, member] = [meta.properties[name], members.get(name)];
    const isValue = member?.kind === 'column' && !member.list && !('isDocument' in member);
    if (!property || !hasColumns(property) || !(isValue || member?.kind === 'relation')) {
      throw new DefinitionError(
        `key() names "${name}", which is no plain column of ${meta.className}. Name a column or a to-one relation that the view selects.`,
      );
    }
    if (member.kind === 'relation') members.set(name, { ...member, isPrimary: true });
    return property.fieldNames;
  });
  return { ...model, members, primary: key, keyColumns };
}
