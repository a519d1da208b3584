import { DefinitionError } from '../../errors/definition-error.ts';
import type { TextCondition } from '../../query/condition.ts';
import { fold } from '../../query/text.ts';
import type { Transformer } from '../../query/transformers.ts';
import { transformers, transformersFor } from '../../query/transformers.ts';
import type { Dialect } from '../dialect.ts';
import type { Sql } from '../fragment.ts';
import { anyTest, noRow, sql } from '../fragment.ts';
import { foldVariants } from './fold-variants.ts';

/** That the text matches one of the condition's values. */
export function textTest(dialect: Dialect, condition: TextCondition, text: Sql): Sql {
  const { match, values, caseSensitive } = condition;
  if (values.length === 0) return noRow;
  if (!caseSensitive && condition.transformers.length === 0) return foldedTest(dialect, condition, text);
  const column = transformed(dialect, transformersFor('column', condition.transformers), caseSensitive, text);
  const needles = needlesOf(dialect, condition);
  if (match === 'equals') return dialect.among(column, needles);
  const test = (needle: Sql): Sql => {
    if (match === 'endsWith') return sql`substr(${column}, length(${column}) - length(${needle}) + 1) = ${needle}`;
    return sql`${dialect.indexOf(column, needle)} ${match === 'contains' ? sql`> 0` : sql`= 1`}`;
  };
  return anyTest(needles.map(test));
}

function foldedTest(dialect: Dialect, { match, values }: TextCondition, text: Sql): Sql {
  const needles = values.map(fold);
  if (match !== 'equals' || needles.length === 1)
    return anyTest(needles.map((needle) => dialect.foldedLike(text, likePattern(match, needle))));
  const folded = foldVariants(dialect.lower(text), needles.join(''));
  return dialect.among(
    dialect.binary(folded),
    needles.map((needle) => dialect.literal(needle)),
  );
}

function likePattern(match: TextCondition['match'], needle: string): string {
  const before = match === 'contains' || match === 'endsWith' ? '%' : '';
  const after = match === 'contains' || match === 'startsWith' ? '%' : '';
  return before + needle.replace(/[%_!]/g, '!$&') + after;
}

function needlesOf(dialect: Dialect, { values, caseSensitive, transformers: all }: TextCondition): Sql[] {
  const steps = transformersFor('value', all);
  const early = stepsInJavaScript(dialect, steps);
  const late = steps.slice(early.length);
  return values.map((needle) => {
    const changed = early.reduce((done, step) => step.text?.(done) ?? done, needle);
    if (late.length > 0) return transformed(dialect, late, caseSensitive, dialect.hexLiteral(changed));
    return dialect.binaryLiteral(caseSensitive ? changed : fold(changed));
  });
}

/**
 * The leading built-in steps, which are applied to the values beforehand. In SQL they would take several calls for each
 * value, and on MariaDB kilobytes, which for long lists is more than a statement may hold.
 */
function stepsInJavaScript(dialect: Dialect, steps: readonly Transformer[]): readonly Transformer[] {
  const same = Object.values(transformers).filter(({ name }) => name !== 'unaccent' || !dialect.hasOwnUnaccent);
  const other = steps.findIndex((step) => !same.some((one) => one.sql === step.sql && one.text === step.text));
  return other < 0 ? steps : steps.slice(0, other);
}

function transformed(dialect: Dialect, steps: readonly Transformer[], caseSensitive: boolean, text: Sql): Sql {
  const changed = steps.reduce((operand, { name, sql: write }) => {
    if (!write) throw new DefinitionError(`The transformer "${name}" has no "sql" function, which a database needs.`);
    return sql`(${operand.rewritten((plain) => write(plain, dialect.transformerFunctions))})`;
  }, text);
  return dialect.binary(caseSensitive ? changed : foldVariants(dialect.lower(changed)));
}
