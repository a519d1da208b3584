import type { FilterDefinition, FilterSettings, TextOptions } from '../../definition/filters/filter-definition.ts';
import { filterKinds } from '../../definition/filters/filter-kinds.ts';
import { applyKind, type Extension } from '../../definition/kind.ts';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { FilterType } from '../../protocol/index.ts';
import type { TextComparison } from '../../query/condition.ts';
import type { Field } from '../../query/field.ts';
import { checkComparisons, type NamedComparison } from '../../query/own-comparison.ts';
import type { OpenSource } from '../../query/source.ts';
import { type BasicOperator, transformers } from '../../query/transformers.ts';

/** How a filter compares its values. */
export interface Comparison {
  /** Set where they are compared as text. */
  readonly text: TextComparison | null;
  /** What transformers have put in place of the usual comparison. */
  readonly own: readonly NamedComparison[];
}

const shorthands = ['trim', 'lower', 'upper', 'unaccent'] as const;

const usual: Comparison = { text: null, own: [] };

/** With the transformers that change the sides. */
export function textComparison(options: TextOptions): TextComparison {
  const listed = (options.transformers ?? []).filter(({ compare, sql, text }) => !compare || sql || text);
  return {
    caseSensitive: options.caseSensitive ?? false,
    transformers: [...shorthands.filter((name) => options[name]).map((name) => transformers[name]), ...listed],
  };
}

export function ownComparisons(options: TextOptions): NamedComparison[] {
  return (options.transformers ?? []).flatMap(({ name, compare }) => (compare ? [{ ...compare, name }] : []));
}

interface Resolving {
  readonly definition: FilterDefinition;
  readonly extensions: readonly Extension<FilterSettings>[];
  readonly settings: FilterSettings;
  readonly type: FilterType;
  readonly field: Field | null;
  readonly source: OpenSource;
}

/** Applies a filter's transformers and shorthands, or refuses them. */
export function filterComparison({ definition, extensions, settings, type, field, source }: Resolving): Comparison {
  if (firstTextOption(settings) === undefined && settings.caseSensitive !== false)
    return type === 'text' ? { text: textComparison(settings), own: [] } : usual;
  const builtWith = (some: typeof extensions): FilterSettings =>
    applyKind(definition.kind, definition.options, definition.options, some);
  // An extension reaches all filters of its kind, and cannot leave out those that have no text to change.
  if (!field || settings.where) {
    refuse(firstTextOption(builtWith([])), 'a filter that writes its own condition. Change the value in its "where".');
    return usual;
  }
  const own = ownComparisons(settings);
  if (type !== 'text' && field.relation)
    refuse(own[0]?.name, `a ${type} filter of related rows. Filter one of their fields instead.`);
  checkComparisons(own, field, source, basicOperators(type));
  const text = textComparison(settings);
  const hasText = (type === 'enum' || type === 'list') && !field.relation && ['text', 'unknown'].includes(field.type);
  if ((type === 'text' || hasText) && field.storage?.cannot?.search) {
    refuse(firstTextOption(builtWith([])), `values whose text the database cannot see. ${field.storage.cannot.search}`);
    return type === 'text' ? { text, own } : usual;
  }
  if (type === 'text') return { text, own };
  const changesText = text.transformers.length > 0 || settings.caseSensitive === false;
  if (hasText) return { text: changesText ? { ...text, caseSensitive: settings.caseSensitive ?? true } : null, own };
  // A shorthand for all filters is meant for those of text.
  const meant = builtWith(extensions.filter(({ kind }) => kind !== filterKinds.filter));
  refuse(
    textComparison({ ...meant, transformers: settings.transformers }).transformers[0]?.name,
    `a ${type} filter of ${field.relation ? 'related rows' : `${field.type} values`}, because it changes text. ` +
      'Use f.text() on a field that has text, a transformer with only "compare", or a column that is computed in SQL.',
  );
  return { text: null, own };
}

function firstTextOption(options: TextOptions): string | undefined {
  return shorthands.find((name) => options[name]) ?? options.transformers?.[0]?.name;
}

function refuse(name: string | undefined, rest: string): void {
  if (name !== undefined) throw new DefinitionError(`"${name}" cannot apply to ${rest}`);
}

function basicOperators(type: FilterType): BasicOperator[] {
  if (type === 'text') return ['eq', 'contains', 'startsWith', 'endsWith'];
  return type === 'enum' || type === 'list' || type === 'boolean' ? ['eq'] : ['eq', 'gt', 'gte', 'lt', 'lte'];
}
