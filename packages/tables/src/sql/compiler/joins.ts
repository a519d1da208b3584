import type { Sql } from '../fragment.ts';
import { allTests, sql } from '../fragment.ts';
import type { RelationModel } from '../model/model.ts';
import type { Statement } from './statement.ts';

export interface Join {
  readonly table: Sql;
  readonly on: Sql;
}

/** The alias of the pivot table through which the table at `alias` was joined. */
export function pivotAlias(alias: Sql): Sql {
  return sql`${alias}_pivot`;
}

/** The way from the row at `parent` to its visible related rows at `alias`. */
export function joinsOf(statement: Statement, parent: Sql, relation: RelationModel, alias: Sql): [Join, ...Join[]] {
  const target = relation.target();
  const { columns, targetColumns, pivot, discriminator } = relation.link();
  const toTarget = (from: Sql, fromColumns: readonly string[]): Join => {
    const tests = [statement.equal(from, fromColumns, alias, targetColumns)];
    if (discriminator)
      tests.push(
        sql`${statement.column(alias, discriminator.column)} = ${statement.dialect.literal(discriminator.value)}`,
      );
    return {
      table: statement.table(target, alias),
      on: allTests([...tests, ...statement.visible(target, alias, relation)]),
    };
  };
  if (!pivot) return [toTarget(parent, columns)];
  const between = pivotAlias(alias);
  return [
    { table: statement.table(pivot.table, between), on: statement.equal(parent, columns, between, pivot.columns) },
    toTarget(between, pivot.targetColumns),
  ];
}
