import type { PathField } from '../../query/field.ts';
import { keyText } from '../../query/key-text.ts';
import { decoder, selectSql } from './decode.ts';
import { type FromClause, pivotAlias } from './from-clause.ts';
import { amongKeysSql, type KeyedRows } from './keys.ts';
import { isToMany, keyColumns, requirePath, targetOf } from './paths.ts';
import type { Session } from './session.ts';

/** The values of a to-many path for each of the rows. No condition of the request trims them. */
export async function readLists(session: Session, rows: KeyedRows, field: PathField): Promise<unknown[][]> {
  const from = await session.from([field]);
  const value = from.value(field);
  const keys = rows.fields.map((key, index) => `${selectSql(from, key, from.value(key))} as k${index}`);
  const rest = ` where ${amongKeysSql(from, rows)} and ${value} is not null order by ${listOrder(from, field)}${from.statement.locking}`;
  const stored = await session.run(
    `select ${keys.join(', ')}, ${selectSql(from, field, value)} as v from ${from.table}${from.joins}${rest}`,
  );
  const decodeValue = decoder(from, field);
  const decodeKey = rows.fields.map((key) => decoder(from, key));
  const byKey = Map.groupBy(stored, (row) => keyText(decodeKey.map((decode, index) => decode(row[`k${index}`]))));
  return rows.keys.map((key) => byKey.get(keyText(key))?.map((row) => decodeValue(row.v)) ?? []);
}

/** The declared `orderBy`, as far as it names columns of the related entity, then a fixed order, then the key. */
function listOrder(from: FromClause, field: PathField): string {
  const { relations } = requirePath(from.meta, field.path);
  return relations
    .flatMap((relation, index) => {
      if (!isToMany(relation)) return [];
      const [alias, target] = [from.reach(relations.slice(0, index + 1)), targetOf(relation)];
      const declared = [relation.orderBy ?? [], target.orderBy ?? []].flat().flatMap((map) => Object.entries(map));
      const terms = declared.flatMap(([name, direction]) => {
        const column = typeof direction === 'object' ? undefined : target.properties[name]?.fieldNames?.[0];
        const desc = direction === -1 || /^desc/i.test(String(direction));
        return column ? [`${from.statement.column(alias, column)} ${desc ? 'desc' : 'asc'}`] : [];
      });
      const owner = relation.owner ? relation : target.properties[relation.mappedBy];
      if (owner?.fixedOrder) terms.push(from.statement.column(pivotAlias(alias), owner.fixedOrderColumn ?? 'id'));
      return [...terms, ...keyColumns(target).map((name) => from.statement.column(alias, name))];
    })
    .join(', ');
}
