import { DefinitionError } from '../../errors.ts';
import type { TextCondition } from '../../query/condition.ts';
import { fold } from '../../query/text.ts';
import { transformersFor } from '../../query/transformers.ts';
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
  const column = prepare(statement, condition, 'column', text);
  const needles = values.map((needle) => {
    const hex = Buffer.from(needle).toString('hex');
    return prepare(statement, condition, 'value', dialect.fromHex(hex));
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

function anyOf(tests: string[]): string {
  return `(${tests.join(' or ')})`;
}

function likePattern(match: TextCondition['match'], needle: string): string {
  const before = match === 'contains' || match === 'endsWith' ? '%' : '';
  const after = match === 'contains' || match === 'startsWith' ? '%' : '';
  return before + needle.replace(/[%_!]/g, '!$&') + after;
}

function prepare({ dialect }: Statement, condition: TextCondition, side: 'column' | 'value', text: string): string {
  const transformed = transformersFor(side, condition.transformers).reduce((operand, { name, sql }) => {
    if (!sql) throw new DefinitionError(`The transformer "${name}" has no "sql" function, which a database needs.`);
    return `(${sql(operand, dialect)})`;
  }, text);
  return dialect.binary(condition.caseSensitive ? transformed : foldVariants(dialect.lower(transformed)));
}
