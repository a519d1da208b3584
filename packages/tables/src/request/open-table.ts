import { filterKinds } from '../definition/filters/filter-kinds.ts';
import type { Limits } from '../definition/limits.ts';
import { DefinitionError, locate } from '../errors/definition-error.ts';
import { needsKey } from '../errors/needs-key.ts';
import type { Sort } from '../protocol/index.ts';
import { and, type Condition } from '../query/condition.ts';
import { splitPath, writtenPaths } from '../query/derived-path.ts';
import type { Field, PathField } from '../query/field.ts';
import { asKey } from '../query/interpretation.ts';
import { requireField } from '../query/require-field.ts';
import type { OpenSource, Source } from '../query/source.ts';
import type { Call } from './call.ts';
import { knownColumns } from './columns/known-columns.ts';
import type { ResolvedColumn } from './columns/resolve-column.ts';
import { DefinitionCache } from './definition-cache.ts';
import { type FilterColumn, type ResolvedFilter, resolveFilter } from './filters/resolve-filter.ts';
import { guardSource } from './guard-source.ts';
import { isVisible } from './is-visible.ts';
import { checkKeyless } from './keyless.ts';
import { openSource } from './open-source.ts';
import { DraftBuilder, type DraftContents } from './query-draft.ts';
import { type IsWithheld, withheldPaths } from './withheld-paths.ts';

/** A table as one caller may see it. Everything that reads or changes rows starts from one. */
export interface OpenTable extends Call {
  readonly source: OpenSource;
  readonly limits: Limits;
  /** Permanent filters and `beforeQuery` hooks together. The source adds the ORM's entity filters. */
  readonly scope: Condition;
  readonly key: readonly Field[];
  readonly columns: readonly ResolvedColumn[];
  /** The columns that this caller may not see. */
  readonly withheld: readonly ResolvedColumn[];
  readonly isWithheld: IsWithheld;
  /** As the hooks have left it, and as far as this caller may see its columns. */
  readonly defaultSort: readonly Sort[];
  readonly filters: readonly ResolvedFilter[];
  readonly settings: Readonly<Record<string, unknown>>;
  /** Relations to load for callbacks that get whole records. */
  readonly populate: readonly string[];
}

const knownFilters = new DefinitionCache<ResolvedFilter>();

export async function openTable(call: Call): Promise<OpenTable> {
  const { definition, ctx } = call;
  const source = guardSource(await openSource(call), call);
  const query = new DraftBuilder(source, call).populate(...definition.populate);
  const inContext = (given: unknown): unknown => (typeof given === 'function' ? given(ctx) : given);
  for (const where of definition.where) query.where(await inContext(where));
  for (const settings of definition.settings) query.settings((await inContext(settings)) as DraftContents['settings']);
  for (const { phase, run } of call.hooks) if (phase === 'beforeQuery') await run(hookOptions(call, { query }));
  const { scope, columns: declared, defaultSort, populate, settings } = DraftBuilder.finish(query);

  const all = knownColumns(declared, source, definition.columnExtensions);
  refuseDuplicates(
    'columns',
    'Rename one with .as().',
    all.map(({ description }) => description.name),
  );
  refuseDuplicates(
    'sortable columns',
    'Make only one sortable.',
    all.filter(({ description }) => description.sortable).map(({ description }) => description.id),
  );
  refuseDuplicates(
    'groupable columns',
    'Make only one groupable.',
    all.filter(({ description }) => description.grouping).map(({ description }) => description.id),
  );
  const editable = all.filter(({ editing }) => editing).map(({ description }) => description.id);
  refuseDuplicates('editable columns', 'Make only one editable.', editable);
  if (editable.length > 0 && source.key.length === 0) throw needsKey('Its view', 'an edit cannot find its row');
  const unknownSort = defaultSort.find(
    ({ id }) => !all.some((column) => column.description.id === id && column.field?.many === false),
  );
  if (unknownSort)
    throw new DefinitionError(`defaultSort() names "${unknownSort.id}", which is not a column with one stored value.`);
  const columns = all.filter((column) => isVisible(column.definition, ctx));
  const withheld = all.filter((column) => !columns.includes(column));
  const isWithheld = withheldPaths(source, withheld, columns);
  const filters = resolveFilters(call, source, columns, isWithheld);
  if (source.key.length === 0) checkKeyless(definition, filters);
  return {
    ...call,
    source,
    limits: definition.limits,
    scope: and(scope),
    key: source.key.map((path) => locate('The key', () => keyField(source, path))),
    columns,
    defaultSort: defaultSort.filter(({ id }) => columns.some(({ description }) => description.id === id)),
    filters,
    populate: [...new Set([...relationsOf(source, columns), ...populate])],
    withheld,
    isWithheld,
    settings,
  };
}

function keyField(source: Source, path: string): Field {
  return asKey({ ...requireField(source, path), nullable: false });
}

export function hookOptions({ ctx, input, name }: Call, more: object): never {
  // The builder's types describe this object to each hook.
  return { ctx, input, table: { name }, ...more } as never;
}

function resolveFilters(
  { definition, ctx }: Call,
  source: OpenSource,
  visible: readonly ResolvedColumn[],
  isWithheld: IsWithheld,
): ResolvedFilter[] {
  const at =
    (path: string | null) =>
    ({ field }: ResolvedColumn) =>
      field?.kind === 'path' && (field.path === path || namesField(path, field));
  const ofColumns = visible.flatMap((column) => {
    const { id, filter: options } = column.definition;
    const path = column.field?.kind === 'path' ? column.field.path : id;
    return options ? [{ filter: { name: id, path, kind: filterKinds[column.filterType], options }, column }] : [];
  });
  const own = definition.filters
    // A filter would tell a caller the values of a column that is kept from them.
    .filter(({ path }) => path === null || !isWithheld(path))
    .map((filter) => ({ filter, column: visible.find(at(filter.path)) }));
  const resolve = ({ filter, column }: (typeof own)[number]): ResolvedFilter =>
    knownFilters.get([filter.options, source.schema, column ?? filter], () =>
      locate(`Filter "${filter.name}"`, () =>
        resolveFilter(filter, source, definition.filterExtensions, filterColumn(column)),
      ),
    );
  const filters = [
    ...ofColumns.map((one) => (isHidden(one.column) ? resolve(one) : withControl(resolve(one), visible))),
    ...own.map((one) => withControl(resolve(one), visible)),
  ];
  refuseDuplicates(
    'filters',
    'Give one its own "name".',
    filters.map(({ description }) => description.name),
  );
  return filters
    .filter(({ settings }) => isVisible(settings, ctx))
    .map((filter) => {
      // Options are named by their keys for a caller who may not see their labels.
      const { labelField, field } = filter;
      return labelField?.kind === 'path' && isWithheld(labelField.path) ? { ...filter, labelField: field } : filter;
    });
}

function isHidden({ description }: ResolvedColumn): boolean {
  return description.visibility === 'hidden';
}

/** The interface draws no control for a filter that names a hidden column, unless it is told to. */
function withControl(filter: ResolvedFilter, columns: readonly ResolvedColumn[]): ResolvedFilter {
  const { description } = filter;
  const namesHidden = columns.some((column) => column.description.id === description.column && isHidden(column));
  return namesHidden ? { ...filter, description: { ...description, hasControl: true } } : filter;
}

/** Whether a filter's path is that of a value in JSON, which its column has cast. */
function namesField(path: string | null, field: PathField): boolean {
  const { written, derivation } = splitPath(field.path);
  return derivation?.kind === 'cast' && written === path;
}

function filterColumn(column: ResolvedColumn | undefined): FilterColumn | undefined {
  if (!column?.field) return undefined;
  const { id, label, choices, grouping } = column.description;
  return { id, label, choices, field: column.field, hasBuckets: grouping !== undefined && grouping.type !== 'value' };
}

function relationsOf(source: OpenSource, columns: readonly ResolvedColumn[]): string[] {
  const paths = columns.flatMap(({ field }) => (field?.kind === 'path' ? writtenPaths(field.path) : []));
  const above = paths.flatMap((path) => {
    const steps = path.split('.');
    return steps.slice(1).map((_, index) => steps.slice(0, index + 1).join('.'));
  });
  return [...new Set(above)].filter((path) => source.describe(path)?.relation && source.canPopulate?.(path) !== false);
}

function refuseDuplicates(what: string, remedy: string, names: readonly string[]): void {
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice !== undefined) throw new DefinitionError(`Two ${what} are named "${twice}". ${remedy}`);
}
