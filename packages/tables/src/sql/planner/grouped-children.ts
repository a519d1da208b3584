import { DefinitionError } from '../../errors/definition-error.ts';
import type { Field } from '../../query/field.ts';
import type { Link, RelationModel, TableModel } from '../model/model.ts';
import { relationsOf } from '../model/paths.ts';
import type { StoredType } from '../model/stored-type.ts';
import type { Session } from '../session.ts';
import { comparesExactly } from './plain-columns.ts';
import { factsOf, hasKnownSize, leadsIndex } from './table-facts.ts';

/** So many pairs of a row and a child are compared in a few milliseconds. */
const FEW_PAIRS = 100_000;

/**
 * A count or a sum of children is a subquery for each row, which without an index on the foreign key reads all children
 * each time. PostgreSQL and SQLite make no such index by themselves. Those children are grouped once, and joined.
 */
export async function groupUnindexedChildren(session: Session, fields: readonly Field[]): Promise<void> {
  // An outer join to groups cannot be locked.
  if (!session.usesPlanner || session.options.locks) return;
  for (const field of fields) {
    const [relation] = field.kind === 'aggregate' ? relationsOf(session.table, field) : [];
    if (!relation?.isMany || session.groupedRelations.has(relation)) continue;
    const { columns, targetColumns, pivot, discriminator } = relation.link();
    const [holder, foreignKey] = pivot ? [pivot.table, pivot.columns] : [relation.target(), targetColumns];
    if (discriminator || columns.length !== 1) continue;
    if (!groupAsTheyJoin(typeOf(session.table, columns), typeOf(holder, foreignKey))) continue;
    const [own, children] = [await factsOf(session), await factsOf(session, holder)];
    const pays = hasKnownSize(children) && !leadsIndex(children, foreignKey[0]) && own.rows * children.rows > FEW_PAIRS;
    if (!own.isRemote && session.thresholds.takes('grouped children', pays)) session.groupedRelations.add(relation);
  }
}

/** Otherwise a row could join two groups. */
function groupAsTheyJoin(key: StoredType | undefined, foreignKey: StoredType | undefined): boolean {
  if (!key || !foreignKey || !comparesExactly(key) || !comparesExactly(foreignKey)) return false;
  return key.family === foreignKey.family || [key, foreignKey].every(({ family }) => /^(integer|bigint)$/.test(family));
}

function typeOf(table: TableModel, [name]: readonly string[]): StoredType | undefined {
  for (const member of table.members.values()) {
    const link = member.kind === 'relation' && member.holdsForeignKey ? linkOf(member) : undefined;
    if (link && link.columns[0] === name) return link.stored;
    if (member.kind === 'column' && member.place.kind === 'column' && member.place.column === name)
      return member.stored;
  }
  return undefined;
}

/** A table may have other relations, which cannot be joined and which the request does not name. */
function linkOf(relation: RelationModel): Link | undefined {
  try {
    return relation.link();
  } catch (error) {
    if (error instanceof DefinitionError) return undefined;
    throw error;
  }
}
