import type { Condition } from '../../query/condition.ts';
import type { PageQuery } from '../../query/query.ts';
import { conditionSql, opaque, rootTests } from '../compiler/condition-sql.ts';
import type { FromClause, Selected } from '../compiler/from-clause.ts';
import { allTests, everyRow, type Sql } from '../fragment.ts';
import { allOf, conjunctsOf } from './condition-trees.ts';
import { plainPage } from './page-sql.ts';
import { seekableColumn } from './plain-columns.ts';

/** The test that lists the keys of the page's rows, as those of an action or an edit are listed. Nothing is left to plan then. */
export function listOfKeys(from: FromClause, { where, offset, limit, after }: PageQuery): Condition | undefined {
  const [key, second] = from.table.keyColumns;
  if (key === undefined || second !== undefined || offset > 0 || after) return undefined;
  return conjunctsOf(where).find(
    (one) => one.kind === 'in' && one.values.length <= limit && seekableColumn(from, one.field) === key,
  );
}

/** Seeks each key. A database that needs steering might prefer an index of the scope, or of the order. */
export function namedRowsPage(selected: Selected, query: PageQuery, keys: Condition): Sql {
  const { from } = selected;
  if (!from.statement.dialect.steering) return plainPage(selected, query);
  const others = rootTests(from, allOf(conjunctsOf(query.where).filter((one) => one !== keys)));
  return plainPage(
    selected,
    query,
    () => [conditionSql(from, keys), opaque(allTests([everyRow, ...others]))],
    'sorted',
  );
}
