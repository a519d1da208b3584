import type { Scalar } from '../../protocol/index.ts';
import type { FacetQuery } from '../../query/query.ts';
import type { FacetCount } from '../../query/source.ts';
import { valueSql, whereClause } from './condition-sql.ts';
import { decoder, selectSql } from './decode.ts';
import { FromClause } from './from-clause.ts';
import { relatedField } from './planner/related-table.ts';
import type { Session } from './session.ts';

export async function readFacets(session: Session, query: FacetQuery): Promise<FacetCount[]> {
  const { where, value: field, label: labelField, containing, among } = query;
  const root = await session.from([field, labelField], where);
  const { statement, meta } = root;
  const { dialect } = statement;
  // Rows are counted by foreign key first, so that the related table is joined once for each key, not for each row.
  const [foreignKey] = relatedField(root, labelField)?.relation.joinColumns ?? [];
  const from = foreignKey ? new FromClause(statement, meta) : root;
  const [value, label] = [from.value(field), from.value(labelField)];
  const tests = [`${value} is not null`];
  if (among) tests.push(valueSql(from, { kind: 'in', field, values: among }, value));
  if (containing !== undefined) {
    const text = { match: 'contains', values: [containing], caseSensitive: false, transformers: [] } as const;
    tests.push(valueSql(from, { kind: 'text', field: labelField, ...text }, label));
  }
  const exactly = field.type === 'text' ? dialect.binary(value) : value;
  const columns = [`${value} as v`, `${label} as l`, `${exactly} as b`];
  // SQLite lets the first stand for the others, and only then groups by an index.
  const groups = dialect.database === 'sqlite' ? 'b' : 'b, v, l';
  // A row that has one value twice is still one row.
  if (field.many) columns.push(...from.key.map((key, index) => `${key} as k${index}`));
  const clause = whereClause(root, where, ...(foreignKey ? [] : tests));
  const matching = root.table + root.joins + clause;
  const byKey = foreignKey && statement.column(root.alias, foreignKey);
  const rows = byKey
    ? `select ${columns.join(', ')}, ${from.alias}.rowcall_rows from (select ${byKey}, count(*) as rowcall_rows from ${matching} group by ${byKey}) ` +
      `as ${from.alias}${from.joins} where ${tests.join(' and ')}`
    : `select ${field.many ? 'distinct ' : ''}${columns.join(', ')} from ${matching}`;
  const stored = await session.run(
    `select ${selectSql(from, field, 'v')} as o, ${selectSql(from, labelField, 'l')} as t, ${byKey ? 'sum(rowcall_rows)' : 'count(*)'} as n ` +
      `from (${rows}) as options group by ${groups} order by n desc, l, v limit ${query.limit}`,
  );
  const [decodeValue, decodeLabel] = [decoder(from, field), decoder(from, labelField)];
  return stored.map(({ o, t, n }) => ({ value: decodeValue(o) as Scalar, label: decodeLabel(t), count: Number(n) }));
}
