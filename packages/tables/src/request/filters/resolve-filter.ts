import { choicesOf } from '../../definition/choices.ts';
import type { FilterDefinition, FilterSettings } from '../../definition/filters/filter-definition.ts';
import { applyKind, type Extension, lineage } from '../../definition/kind.ts';
import { labelFor } from '../../definition/labels.ts';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { Choice, FilterDescription, FilterType } from '../../protocol/index.ts';
import { operators } from '../../protocol/operators.ts';
import { type Field, type FieldInfo, type FieldType, isNumeric } from '../../query/field.ts';
import { refuseUnable, requireField } from '../../query/require-field.ts';
import type { OpenSource, Source } from '../../query/source.ts';
import type { Reading } from '../columns/stored-fields.ts';
import { concatenatedField, expectedTypes, hasPortableText, jsonField, storedField } from '../columns/stored-fields.ts';
import { type Comparison, filterComparison } from './comparison.ts';

export interface ResolvedFilter {
  readonly description: FilterDescription;
  readonly settings: FilterSettings;
  readonly comparison: Comparison;
  /** How its operands are stored. */
  readonly info: FieldInfo;
  /** `null` for a filter that writes its own condition. */
  readonly field: Field | null;
  /** What names its options in a facet. */
  readonly labelField: Field | null;
}

/** The column that has a filter's field. */
export interface FilterColumn {
  readonly id: string;
  readonly label: string;
  readonly field: Field;
  readonly choices: readonly Choice[] | undefined;
  readonly hasBuckets: boolean;
}

export function resolveFilter(
  definition: FilterDefinition,
  source: OpenSource,
  extensions: readonly Extension<FilterSettings>[],
  column: FilterColumn | undefined,
): ResolvedFilter {
  const { name, path, kind, options } = definition;
  if (name === 'and' || name === 'or' || name === 'not' || /^$|[:,]/.test(name)) {
    throw new DefinitionError(
      'A filter cannot be named "and", "or" or "not", nor hold ":" or ",". Give it another name.',
    );
  }
  const settings = applyKind(kind, options, options, extensions);
  if (!settings.type)
    throw new DefinitionError(`Its kind "${kind.name}" has no type. Base it on one such as filterKinds.text.`);
  const expected = expectedTypes[settings.type];
  const field =
    path === null ? null : fieldFor(source, path, { kind: settings.type, choices: settings.choices }, column);
  const info: FieldInfo = field ?? { type: expected === 'other' ? 'text' : expected, many: false, nullable: false };
  const type = fittingType(settings.type, info);
  refuseUnable(info, 'compare');
  const isWhole = (operator: string): boolean => !/contains|With$/i.test(operator);
  if (type === 'text' && settings.operators?.every(isWhole) === false) refuseUnable(info, 'search');
  const usual = type === 'text' && info.storage?.cannot?.search ? operators.text.filter(isWhole) : operators[type];
  const allowed: readonly string[] = operators[type];
  const foreign = settings.operators?.find((operator) => !allowed.includes(operator));
  if (foreign)
    throw new DefinitionError(`A ${type} filter has no operator "${foreign}". It has ${allowed.join(', ')}.`);
  if ((settings.operators ?? allowed).some((operator) => /^([gl]te?|between|within)$/.test(operator)))
    refuseUnable(info, 'order');
  const hasChoices = type === 'enum' || type === 'boolean' || (type === 'list' && info.values !== undefined);
  const choices = hasChoices
    ? ((settings.choices ? undefined : column?.choices) ?? choicesOf(settings.choices, info))
    : undefined;
  const optionLabel = field?.relation && (settings.optionLabel ?? field.relation.label);
  const comparison = filterComparison({ definition, extensions, settings, type, field, source });
  // A bar stands for the rows that its range would find.
  const findsRanges =
    (settings.operators ?? usual).includes('between') &&
    !settings.where &&
    comparison.own.length === 0 &&
    !comparison.text;
  const hasHistogram = column?.hasBuckets && field === column.field && findsRanges && source.groups && source.summaries;
  return {
    settings,
    comparison,
    info,
    field,
    labelField: optionLabel ? optionLabelField(source, path ?? '', optionLabel) : field,
    description: {
      name,
      label: settings.label ?? column?.label ?? labelFor(name),
      type,
      kinds: lineage(kind).map((one) => one.name),
      column: column?.id ?? null,
      operators: settings.operators ?? usual,
      operand: operandOf(type, info.type),
      faceted: field !== null && (settings.faceted ?? (type === 'enum' || type === 'relation' || type === 'list')),
      ...(hasHistogram && { histogram: true }),
      ...(choices && choices.length > 0 && { choices }),
      ...(settings.placeholder !== undefined && { placeholder: settings.placeholder }),
      ...(settings.default && { default: settings.default }),
    },
  };
}

/** A filter compares what its column shows, if it can. */
function fieldFor(
  source: Source,
  path: string,
  reading: Reading & { kind: FilterType },
  column: FilterColumn | undefined,
): Field {
  const shown = column?.field;
  if (shown && (shown.kind !== 'path' || canCompare(reading.kind, shown.type))) return shown;
  return storedField(source, path, reading);
}

function optionLabelField(source: Source, path: string, label: string | readonly string[]): Field {
  if (typeof label === 'string') {
    const field = requireField(source, `${path}.${label}`, 'text');
    return field.isUntyped ? jsonField(source, field, 'text') : field;
  }
  return concatenatedField(
    source,
    label.map((part) => `${path}.${part}`),
  );
}

/** Whether days are shifted by a time zone depends on how they are stored, not on how they are shown. */
function fittingType(type: FilterType, info: FieldInfo): FilterType {
  if (info.type === 'unknown') return type;
  const isDate = type === 'date' || type === 'dateTime';
  if (isDate && (info.type === 'date' || info.type === 'dateTime')) return info.type;
  if (info.relation && info.relation.key.length > 1) {
    throw new DefinitionError('The related entity has a composite key. Filter on one of its fields instead.');
  }
  if (!canCompare(type, info.type))
    throw new DefinitionError(`A ${type} filter cannot compare ${info.type} values. Use the kind that fits them.`);
  return type;
}

function canCompare(filter: FilterType, stored: FieldType): boolean {
  if (filter === 'text') return hasPortableText(stored);
  if (filter === 'number') return isNumeric(stored);
  if (filter === 'boolean' || filter === 'time' || filter === 'duration') return stored === filter;
  if (filter === 'date' || filter === 'dateTime') return stored === 'date' || stored === 'dateTime';
  return stored !== 'other';
}

function operandOf(type: FilterType, stored: FieldType): FilterDescription['operand'] {
  if (type === 'text') return 'string';
  if (stored === 'date' || stored === 'dateTime') return 'date';
  if (isNumeric(stored)) return 'number';
  return stored === 'boolean' ? 'boolean' : 'string';
}
