import { DefinitionError } from '../../errors/definition-error.ts';
import { needsKey } from '../../errors/needs-key.ts';
import { splitPath } from '../../query/derived-path.ts';
import type { PageQuery } from '../../query/query.ts';
import type { SourceRow } from '../../query/source.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import type { KeyValues } from '../compiler/key-sql.ts';
import { amongExactKeys, exactKey, numberedColumns } from '../compiler/key-sql.ts';
import type { Sql } from '../fragment.ts';
import { anyTest, joinSql, sql } from '../fragment.ts';
import { crossesMany } from '../model/chains.ts';
import { keyFields, requirePath } from '../model/paths.ts';
import { plainPage } from '../planner/page-sql.ts';
import type { Session } from '../session.ts';
import { selectRows } from './select-rows.ts';

/** A page of a view. Its lists and records are found by key, so the keys are checked before that. */
export async function readViewRows(session: Session, query: PageQuery): Promise<SourceRow<object>[]> {
  const hasKey = session.table.primary.length > 0;
  if (!hasKey) refuseReadingByKey(session, query);
  const selection = await selectRows(session, query, hasKey ? 'page' : 'stream');
  const { from, columns } = selection;
  const key = exactKey(from);
  const selected = [...columns, ...numberedColumns(sql`k`, key)];
  const stored = await session.run(plainPage({ from, columns: selected.length > 0 ? selected : [sql`1`] }, query));
  if (hasKey)
    await checkViewKey(
      session,
      stored.map((row) => key.map((_, index) => row[`k${index}`])),
    );
  return selection.finish(stored);
}

function refuseReadingByKey({ table }: Session, { fields, records }: PageQuery): void {
  if (records) throw needsKey(table.label, 'a callback cannot get the whole entity', 'name what the callback "reads"');
  const list = fields.find((field) => field.kind === 'path' && crossesMany(requirePath(table, field.path)));
  if (list?.kind === 'path')
    throw needsKey(table.label, `it cannot list "${splitPath(list.path).written}"`, 'use c.count()');
}

/**
 * Refuses a key that is NULL in any row, or that several rows share: one of `keys`, or without them any. Rows outside
 * the scope count too, since a row that is looked up by its key must not turn out to be another caller's.
 */
export async function checkViewKey(session: Session, keys?: readonly KeyValues[]): Promise<void> {
  const fields = keyFields(session.table);
  const from = await session.from(fields);
  const faults = [nullKeys(from)];
  const held = keys?.filter((key) => !key.includes(null));
  if (held?.length !== 0) {
    const groupBy = fields.map((field) => from.comparable(field));
    const counted = from.select({
      columns: [sql`count(*) as n`],
      where: held ? [amongExactKeys(from, held)] : [],
      groupBy,
    });
    faults.push(sql`select n from (${counted}) as counted where n > 1`);
  }
  const [fault] = await session.run(sql`${joinSql(faults, sql` union all `)} limit 1`);
  if (!fault) return;
  const { label, primary } = session.table;
  const cause = Number(fault.n) > 1 ? 'is the same in several rows' : 'is NULL in some row';
  throw new DefinitionError(
    `The key of ${label} (${primary.join(', ')}) ${cause}, so rows would be lost or mistaken for each other. ` +
      'Make the key of properties that are never NULL and together unique in the whole view.',
  );
}

function nullKeys(from: FromClause): Sql {
  const where = [anyTest(from.keyColumns.map((column) => sql`${column} is null`))];
  return sql`select n from (${from.select({ columns: [sql`0 as n`], where, limit: 1 })}) as missing`;
}
