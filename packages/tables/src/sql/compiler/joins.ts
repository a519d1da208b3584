import type { Sql } from '../fragment.ts';
import { allTests, sql } from '../fragment.ts';
import type { Discriminator, RelationModel } from '../model/model.ts';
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
  const isNamed = (place: Discriminator['in'], at: Sql): Sql[] => {
    if (discriminator?.in !== place) return [];
    const { dialect } = statement;
    const names = discriminator.values.map((value) => dialect.literal(value));
    return [dialect.among(statement.column(at, discriminator.column), names)];
  };
  const toTarget = (...tests: Sql[]): Join => ({
    table: statement.table(target, alias),
    on: allTests([...tests, ...isNamed('target', alias), ...statement.visible(target, alias, relation)]),
  });
  if (!pivot) return [toTarget(statement.equal(parent, columns, alias, targetColumns), ...isNamed('parent', parent))];
  const between = pivotAlias(alias);
  const toPivot = [statement.equal(parent, columns, between, pivot.columns), ...isNamed('pivot', between)];
  return [
    { table: statement.table(pivot.table, between), on: allTests(toPivot) },
    toTarget(statement.equal(between, pivot.targetColumns, alias, targetColumns)),
  ];
}
