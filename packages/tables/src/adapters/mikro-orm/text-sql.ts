import { DefinitionError } from '../../errors/definition-error.ts';
import type { TextCondition } from '../../query/condition.ts';
import { fold } from '../../query/text.ts';
import { type Transformer, transformers, transformersFor } from '../../query/transformers.ts';
import { foldVariants } from './dialects/fold-variants.ts';
import { inSql } from './literals.ts';
import type { Statement } from './statement.ts';

export function textSql(statement: Statement, condition: TextCondition, value: string): string {
  const { dialect, quote } = statement;
  const { match, values } = condition;
  const text = dialect.asText(value, condition.field);
  if (values.length === 0) return '1 = 0';
  if (!condition.caseSensitive && condition.transformers.length === 0) {
    if (match === 'equals' && values.length > 1) {
      const needles = values.map(fold);
      const folded = foldVariants(dialect.lower(text), needles.join(''));
      return inSql(statement, dialect.binary(folded), needles.map(quote));
    }
    return anyOf(values.map((needle) => dialect.foldedLike(text, likePattern(match, fold(needle)), quote)));
  }
  const column = prepare(statement, condition, transformersFor('column', condition.transformers), text);
  const steps = transformersFor('value', condition.transformers);
  const early = stepsInJavaScript(statement, steps);
  const needles = values.map((needle) => {
    const changed = early.reduce((done, step) => step.text?.(done) ?? done, needle);
    if (early.length === steps.length)
      return dialect.binaryLiteral(quote(condition.caseSensitive ? changed : fold(changed)));
    return prepare(
      statement,
      condition,
      steps.slice(early.length),
      dialect.fromHex(Buffer.from(changed).toString('hex')),
    );
  });
  if (match === 'equals') return inSql(statement, column, needles);
  return anyOf(
    needles.map((needle) =>
      match === 'endsWith'
        ? `substr(${column}, length(${column}) - length(${needle}) + 1) = ${needle}`
        : `${dialect.indexOf(column, needle)} ${match === 'contains' ? '> 0' : '= 1'}`,
    ),
  );
}

/**
 * The leading built-in steps, which are applied to the values beforehand. In SQL they would take several calls for each
 * value, and on MariaDB kilobytes, which for long lists is more than a statement may hold.
 */
function stepsInJavaScript({ dialect }: Statement, steps: readonly Transformer[]): readonly Transformer[] {
  // PostgreSQL's unaccent() has rules of its own, which must apply to both sides.
  const same = Object.values(transformers).filter(
    ({ name }) => name !== 'unaccent' || dialect.database !== 'postgresql',
  );
  const other = steps.findIndex(({ sql, text }) => !same.some((one) => one.sql === sql && one.text === text));
  return other < 0 ? steps : steps.slice(0, other);
}

function anyOf(tests: string[]): string {
  return `(${tests.join(' or ')})`;
}

function likePattern(match: TextCondition['match'], needle: string): string {
  const before = match === 'contains' || match === 'endsWith' ? '%' : '';
  const after = match === 'contains' || match === 'startsWith' ? '%' : '';
  return before + needle.replace(/[%_!]/g, '!$&') + after;
}

function prepare(
  { dialect }: Statement,
  condition: TextCondition,
  steps: readonly Transformer[],
  text: string,
): string {
  const transformed = steps.reduce((operand, { name, sql }) => {
    if (!sql) throw new DefinitionError(`The transformer "${name}" has no "sql" function, which a database needs.`);
    return `(${sql(operand, dialect)})`;
  }, text);
  return dialect.binary(condition.caseSensitive ? transformed : foldVariants(dialect.lower(transformed)));
}
