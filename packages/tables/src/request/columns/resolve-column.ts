import type { AnyColumn } from '../../definition/columns/column.ts';
import { ColumnBuilder, columnDefinitionOf } from '../../definition/columns/column-builder.ts';
import type { ColumnDefinition, ColumnExtension, ColumnKind } from '../../definition/columns/column-definition.ts';
import { columnKinds } from '../../definition/columns/column-kinds.ts';
import { asInterface } from '../../definition/implementation.ts';
import { applyKind, lineage } from '../../definition/kind.ts';
import { labelFor } from '../../definition/labels.ts';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { Choice, ColumnDescription, FilterType } from '../../protocol/index.ts';
import type { SqlExpression } from '../../query/field.ts';
import { aggregateInfo, type Field, isNumeric, isSummable } from '../../query/field.ts';
import { interpreted } from '../../query/interpretation.ts';
import { refuseUnable, requireField } from '../../query/require-field.ts';
import type { OpenSource, Source } from '../../query/source.ts';
import { type Cell, describeDisplays } from './displays.ts';
import type { ResolvedEditing } from './editing.ts';
import { editingOf } from './editing.ts';
import { groupingOf } from './grouping.ts';
import { computedKind, labelledChoices } from './labels.ts';
import { nested } from './nested.ts';
import { withAllUses } from './short-column.ts';
import {
  concatenatedField,
  expectedTypes,
  hasPortableText,
  jsonField,
  scalarField,
  storedField,
} from './stored-fields.ts';

export interface ResolvedColumn {
  readonly definition: ColumnDefinition;
  readonly description: ColumnDescription;
  /** `null` when the value comes from a callback alone. */
  readonly field: Field | null;
  readonly sortField: Field | null;
  readonly filterType: FilterType;
  readonly editing?: ResolvedEditing | undefined;
  readonly cells: readonly Cell[];
}

/** Joins a column's definition with what the source knows of its field, and lets its kind build it. */
export function resolveColumn(
  given: ColumnDefinition,
  source: Source,
  extensions: readonly ColumnExtension[],
): ResolvedColumn {
  const statedType = filterTypeOf(given.kind);
  const storedKind = given.kind ?? kindFor(fieldOf(given, source, statedType));
  const kind = given.kind ?? computedKind(given) ?? storedKind;
  const built = applyColumnKind(given, kind, extensions);
  const field = fieldOf(
    { ...given, storedAs: built.storedAs },
    source,
    kind === columnKinds.duration ? 'duration' : statedType,
  );
  const definition = withAllUses(built, field, source.key);
  const kinds = lineage(kind).map(({ name }) => name);
  const choices = labelledChoices(definition, kinds, field);
  const { displays, cells } = describeDisplays(definition);
  const { fit, wrap, className, headerClassName } = definition;
  const isRelation = field?.relation && !given.kind && !field.many;
  checkColumn(definition, field);
  const editing = definition.edit && editingOf(definition, { field, kinds, choices }, source);
  return {
    definition,
    editing,
    field,
    sortField: field && definition.order ? rankedField(field, choices, source) : field,
    cells,
    filterType: isRelation ? 'relation' : (filterTypeOf(storedKind) ?? filterTypeOf(kindFor(field)) ?? 'text'),
    description: {
      name: definition.name,
      id: definition.id,
      label: definition.label ?? labelFor(definition.id),
      kinds,
      align: definition.align ?? 'start',
      sortable: definition.sortable ?? false,
      visibility: definition.visibility ?? 'shown',
      displays,
      ...(fit && { fit }),
      ...(wrap && { wrap }),
      ...(definition.search && { searchable: true }),
      ...(className && { className }),
      ...(headerClassName && { headerClassName }),
      props: definition.props,
      summaries: definition.summaries,
      ...(field && definition.group && { grouping: groupingOf(field, definition.group) }),
      ...(editing && { editing: editing.description }),
      ...(choices && { choices }),
    },
  };
}

/** The kind builds on a bare column, so that what the table's own definition says comes last and wins. */
function applyColumnKind(
  given: ColumnDefinition,
  kind: ColumnKind,
  extensions: readonly ColumnExtension[],
): ColumnDefinition {
  const { id, name, options, stored } = given;
  const bare = new ColumnBuilder({
    id,
    name,
    kind,
    options,
    stored,
    displays: [],
    adjusters: [],
    summaries: [],
    props: {},
  });
  const base = columnDefinitionOf(
    applyKind(kind, asInterface<AnyColumn>(bare), options, extensions),
    'The "build" of a column kind or extension',
  );
  return {
    ...base,
    ...given,
    label: given.label ?? base.label,
    visible:
      base.visible && given.visible
        ? (ctx) => base.visible?.(ctx) === true && given.visible?.(ctx) === true
        : (given.visible ?? base.visible),
    displays: given.displays.length > 0 ? given.displays : base.displays,
    adjusters: [...base.adjusters, ...given.adjusters],
    summaries: [...new Set([...base.summaries, ...given.summaries])],
    props: { ...base.props, ...given.props },
  };
}

function rankedField(field: Field, choices: readonly Choice[] | undefined, source: OpenSource): Field {
  const ranks = field.values ?? field.storage?.labels ?? choices?.map(({ value }) => value);
  if (!ranks?.length) throw new DefinitionError('It has no declared order. Use c.enum(), and list its choices.');
  if (!source.interprets) throw new DefinitionError('A source of your own cannot sort in a declared order.');
  return { ...field, ranks };
}

function fieldOf(
  { id, stored, storedAs, choices }: ColumnDefinition,
  source: Source,
  kind: FilterType | undefined,
): Field | null {
  if (!stored) return null;
  if (stored.from === 'path') return storedField(source, stored.path, { kind, storedAs, choices });
  if (stored.from === 'concat')
    return interpreted(source, concatenatedField(source, stored.paths, stored.separator), undefined, storedAs);
  if (stored.from === 'sql') {
    const field: Field = {
      kind: 'sql',
      name: id,
      ...sqlOf(source, stored.sql, stored.reads),
      type: stored.type,
      scale: stored.scale,
      many: false,
      nullable: true,
    };
    return interpreted(source, field, undefined, storedAs);
  }
  const { aggregate, path } = stored;
  const found = requireField(source, path, aggregate === 'count' ? 'other' : 'float');
  const adds = aggregate === 'sum' || aggregate === 'avg';
  const isCast = found.isUntyped && (adds || aggregate === 'count' || storedAs);
  const plain = isCast ? jsonField(source, found, aggregate === 'count' ? 'unknown' : 'float', true) : found;
  // An aggregate has no kind that could say so.
  const isDuration =
    aggregate !== 'count' && (plain.storage?.holds === 'duration' || (adds && typeof storedAs === 'string'));
  const of = interpreted(source, plain, isDuration ? 'duration' : undefined, storedAs);
  if (aggregate !== 'count') refuseUnable(of, adds ? 'sum' : 'order');
  if (!of.many && !of.nullable) throw new DefinitionError(`c.${aggregate}() needs a path through a to-many relation.`);
  if (adds && !isSummable(of.type)) {
    throw new DefinitionError(`c.${aggregate}() needs numbers, and "${path}" holds ${of.type} values.`);
  }
  return { ...aggregateInfo(aggregate, of), kind: 'aggregate', aggregate, of };
}

/** With `reads`, the app's function gets them in the shape of a record, as a callback does. */
function sqlOf(
  source: Source,
  write: SqlExpression,
  paths: readonly string[] | undefined,
): Pick<Extract<Field, { kind: 'sql' }>, 'sql' | 'reads'> {
  if (!paths) return { sql: write };
  const reads = new Map(paths.map((path) => [path, scalarField(source, path)]));
  for (const [path, { many }] of reads) {
    if (many)
      throw new DefinitionError(
        `"${path}" is a list, and SQL reads single values. Use c.count(), c.sum() or c.concat().`,
      );
  }
  return {
    reads,
    sql: (columns) => write(nested(Object.entries(columns).map(([path, sql]) => [path.split('.'), sql])) as never),
  };
}

function kindFor(field: Field | null): ColumnKind {
  if (!field || field.type === 'other' || field.type === 'unknown') return columnKinds.column;
  if (field.many) return columnKinds.list;
  if (field.values) return columnKinds.enum;
  if (field.storage?.holds === 'duration') return columnKinds.duration;
  const named = (['boolean', 'date', 'dateTime', 'time', 'duration'] as const).find((type) => type === field.type);
  if (named) return columnKinds[named];
  return isNumeric(field.type) ? columnKinds.number : columnKinds.text;
}

function filterTypeOf(kind: ColumnKind | null): FilterType | undefined {
  return lineage(kind)
    .map(({ name }) => name)
    .find((name): name is FilterType => Object.hasOwn(expectedTypes, name));
}

function checkColumn(
  { name, id, sortable, search, filter, group, summaries }: ColumnDefinition,
  field: Field | null,
): void {
  if (['_key', '_cells', '_actions', '_identifiers', '__proto__'].includes(name) || /^$|^-|[:,]/.test(id)) {
    throw new DefinitionError(
      'A column cannot be named "_key", "_cells", "_actions" or "_identifiers", start with "-", or hold ":" or ",". Give it another name.',
    );
  }
  if (!field) {
    if (!(sortable || search || filter || group || summaries.length > 0)) return;
    throw new DefinitionError(
      'The database does not know a value from a callback, so it cannot sort, search, filter, group or summarize it. ' +
        'Compute it in SQL, or name a stored field with .accessor().',
    );
  }
  if (field.parts && (sortable || search || filter || summaries.length > 0)) {
    throw new DefinitionError(
      'An embedded value is sorted, searched and filtered by one of its properties. Name it in the path.',
    );
  }
  if (field.many && (sortable || summaries.length > 0)) {
    throw new DefinitionError('A list cannot be sorted or summarized. Use c.count(), c.min() or c.max().');
  }
  if (search && !hasPortableText(field.type) && field.type !== 'other') {
    throw new DefinitionError(`${field.type} values cannot be searched as text. Make the column filterable instead.`);
  }
  const hasExtremes = ['date', 'dateTime', 'time', 'text'].includes(field.type);
  const fits = (summary: string): boolean =>
    summary === 'count' || isSummable(field.type) || (hasExtremes && (summary === 'min' || summary === 'max'));
  const misfit = summaries.find((summary) => !fits(summary));
  if (misfit) throw new DefinitionError(`${field.type} values have no "${misfit}".`);
  if (search) refuseUnable(field, 'search');
  if (summaries.includes('sum') || summaries.includes('avg')) refuseUnable(field, 'sum');
  if (summaries.includes('min') || summaries.includes('max') || (sortable && field.type !== 'text'))
    refuseUnable(field, 'order');
}
