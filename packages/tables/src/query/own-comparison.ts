import { DefinitionError } from '../errors/definition-error.ts';
import type { Condition, TextCondition } from './condition.ts';
import { type Field, isNumeric } from './field.ts';
import type { OpenSource } from './source.ts';
import type { BasicOperator, OwnComparison, Transformer } from './transformers.ts';

/** A transformer's `compare`, with the transformer's name. */
export interface NamedComparison extends OwnComparison {
  readonly name: string;
}

/**
 * A test that a transformer decides. Only the built-in sources get one. It is a text condition, so that it can stand
 * anywhere in a tree, fails for NULL, and is never taken for something that an index can find.
 */
export interface OwnCondition extends TextCondition {
  readonly own: { readonly comparison: NamedComparison; readonly operator: BasicOperator; readonly asNumbers: boolean };
}

export function isOwnCondition(condition: Condition): condition is OwnCondition {
  return 'own' in condition;
}

/** That the comparison passes for one of the values. `transformers` change the sides first. */
export function ownCondition(
  field: Field,
  own: OwnCondition['own'],
  values: readonly string[],
  transformers: readonly Transformer[],
): OwnCondition {
  return { kind: 'text', field, match: 'contains', values, caseSensitive: true, transformers, own };
}

/** Refuses comparisons that would be ignored, or would not get the same values from every source. */
export function checkComparisons(
  comparisons: readonly NamedComparison[],
  field: Field,
  source: OpenSource,
  asked: readonly BasicOperator[],
): void {
  for (const comparison of comparisons) {
    const { name, operators } = comparison;
    const refuse = (problem: string): never => {
      throw new DefinitionError(`The transformer "${name}" ${problem}`);
    };
    if (!source.interprets)
      refuse('replaces the comparison, which a source of your own is not told. Compare in the source.');
    if (!isComparable(field))
      refuse(
        `cannot compare these ${field.type} values, because databases do not hold them in one form. ` +
          'Filter a column that is computed in SQL, or use f.callback().',
      );
    if (!asked.some((operator) => operators?.includes(operator)))
      refuse(`would never be asked. List one of ${asked.join(', ')} in its "operators".`);
    const rival = comparisons.find(
      (other) => other !== comparison && other.operators?.some((one) => operators.includes(one)),
    );
    if (rival) refuse(`decides the same operator as "${rival.name}". Keep one of them.`);
  }
}

function isComparable({ type, interpretation, storage }: Field): boolean {
  if (isNumeric(type)) return !interpretation && !storage?.isConverted;
  return ['text', 'uuid', 'date', 'time', 'unknown'].includes(type) && !storage?.cannot?.search;
}
