import type { Condition } from '../../query/condition.ts';
import type { PageQuery, Position } from '../../query/query.ts';
import { rootTests } from '../compiler/condition-sql.ts';
import { orderTerms } from '../compiler/order-sql.ts';
import { sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import { upTo } from './places.ts';
import { ownColumn } from './plain-columns.ts';
import { ROWS_FOR_A_KEY, relatedOf } from './related-table.ts';
import { factsOf, leadsIndex } from './table-facts.ts';

/** Each key that is used costs so many entries of its index. */
const DEEPEST = 1000;

/**
 * With no condition, an early page by a related column ends at the first related row that could fill it alone. The foreign
 * key's index tells which that is, and the rows up to it are far fewer than a sample could promise.
 */
export async function upToFirstFullKey(session: Session, query: PageQuery): Promise<Condition | undefined> {
  const { where, order, after, offset, limit } = query;
  const [key] = order;
  if (!key || after || offset > DEEPEST || !session.dialect.seeksOuterRanges) return undefined;
  const from = await session.from([key.field], where);
  const related = relatedOf(from, key.field);
  if (!related || ownColumn(from, key.field) !== undefined || rootTests(from.again(), where).length > 0)
    return undefined;
  const [facts, target] = [await factsOf(session), await factsOf(session, related.relation.target())];
  const { dialect, thresholds } = session;
  const pays = target.rows <= thresholds.smallTable && facts.rows >= target.rows * ROWS_FOR_A_KEY;
  if (!leadsIndex(facts, related.foreignKeyColumn) || !thresholds.takes('first keys', pays)) return undefined;

  const column = dialect.identifier(related.foreignKeyColumn);
  const used = dialect.distinctValues(from.statement.tableName(from.table), column, thresholds.distinctValues);
  const other = from.again();
  const [own, theirs] = [sql`${from.alias}.${column}`, sql`${other.alias}.${column}`];
  // For an equality with a limit, a database may scan the table in the hope of finding the rows soon.
  const last = other.select({
    columns: [theirs],
    where: [sql`${theirs} >= ${own}`],
    orderBy: [theirs],
    limit: 1,
    offset: offset + limit - 1,
  });
  const [row] = await session.run(
    from.select({
      columns: [sql`${from.exact(key.field)} as p`],
      tables: () => sql`(select v as ${column} from (${used}) as used) as ${from.alias}`,
      where: [sql`(${last}) = ${own}`],
      orderBy: orderTerms(from, [key]),
      limit: 1,
    }),
  );
  return row && upTo(from, key, row.p as Position[number]);
}
