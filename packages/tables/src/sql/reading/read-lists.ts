import type { PathField } from '../../query/field.ts';
import { keyText } from '../../query/key-text.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import { pivotAlias } from '../compiler/joins.ts';
import type { KeyValues } from '../compiler/key-sql.ts';
import { amongExactKeys, exactKey, numberedColumns } from '../compiler/key-sql.ts';
import type { Sql } from '../fragment.ts';
import { direction, sql } from '../fragment.ts';
import { chainsOf } from '../model/chains.ts';
import type { RelationModel } from '../model/model.ts';
import { keyFields } from '../model/paths.ts';
import type { Session } from '../session.ts';

/** The values of a to-many path for each of the rows with these exact keys. No condition of the request trims them. */
export async function readLists(session: Session, keys: readonly KeyValues[], field: PathField): Promise<unknown[][]> {
  const from = await session.from([...keyFields(session.table), field]);
  const key = exactKey(from);
  const stored = await session.run(
    from.select({
      columns: [...numberedColumns(sql`k`, key), sql`${from.selected(field)} as v`],
      where: [amongExactKeys(from, keys), sql`${from.stored(field)} is not null`],
      orderBy: listOrder(from, field),
    }),
  );
  const codec = from.codec(field);
  const byKey = Map.groupBy(stored, (row) => keyText(key.map((_, index) => row[`k${index}`])));
  return keys.map((one) => byKey.get(keyText(one))?.map((row) => codec.decode(row.v)) ?? []);
}

/** The relation's declared order, then that of its pivot, then the key. */
function listOrder(from: FromClause, field: PathField): Sql[] {
  const terms = chainsOf(from.table, field).flatMap((chain) => chainOrder(from, chain));
  return [...new Map(terms.map((term) => [term.id, term])).values()];
}

function chainOrder(from: FromClause, relations: readonly RelationModel[]): Sql[] {
  const { statement } = from;
  return relations.flatMap((relation, index) => {
    if (!relation.isMany) return [];
    const alias = from.reach(relations.slice(0, index + 1));
    const { order = [], pivot } = relation.link();
    const terms = order.map(({ column, desc }) => sql`${statement.column(alias, column)} ${direction(desc)}`);
    if (pivot?.orderColumn) terms.push(statement.column(pivotAlias(alias), pivot.orderColumn));
    return [...terms, ...statement.columns(alias, relation.target().keyColumns)];
  });
}
