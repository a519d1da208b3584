import { DefinitionError } from '../../errors/definition-error.ts';
import { shortestDecimal } from '../../query/decimal.ts';
import type { OwnCondition } from '../../query/own-comparison.ts';
import { transformersFor } from '../../query/transformers.ts';
import { anyTest, quotedValue, type Sql, sql } from '../fragment.ts';
import type { FromClause } from './from-clause.ts';
import { transformed } from './text-sql.ts';

/** The app's own comparison of one stored value. It may be NULL where it does not pass. */
export function ownTest(from: FromClause, { field, values, transformers, own }: OwnCondition, stored: Sql): Sql {
  const { comparison, operator, asNumbers } = own;
  const { name, sql: write } = comparison;
  if (!write)
    throw new DefinitionError(`The transformer "${name}" has no "compare.sql" function, which a database needs.`);
  const { dialect } = from.statement;
  const codec = from.codec(field);
  const side = (which: 'column' | 'value', text: Sql): Sql =>
    transformed(dialect, transformersFor(which, transformers), text);
  // `checkComparisons` has refused a field whose text SQL cannot see.
  const column = asNumbers ? codec.comparable(stored) : side('column', dialect.compose(codec.text(stored) as Sql));
  // A codec has no literal for a number that its column cannot hold, but the app may well compare with one.
  const literals = asNumbers
    ? values.map((value) => quotedValue(shortestDecimal(value)))
    : values.filter(dialect.canHold).map((value) => side('value', dialect.hexLiteral(value.normalize('NFC'))));
  // The parentheses keep a minus sign from meeting another, which would start a comment.
  const tests = literals.map(
    (literal) =>
      sql`(${literal.rewritten((value) =>
        write({ column: `(${column.text})`, operator, value: `(${value})` }, dialect.transformerFunctions),
      )})`,
  );
  return sql`(${codec.isNotNull(stored)} and ${anyTest(tests)})`;
}
