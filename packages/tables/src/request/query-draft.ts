import type { AnyColumn } from '../definition/columns/column.ts';
import { ColumnBuilder, columnDefinitionOf } from '../definition/columns/column-builder.ts';
import type { ColumnDefinition } from '../definition/columns/column-definition.ts';
import { buildColumns, type ColumnsCallback } from '../definition/columns/column-factory.ts';
import type { DraftColumn, Placement, QueryDraft } from '../definition/hooks.ts';
import { asInterface, type Implementation } from '../definition/implementation.ts';
import { sortOf } from '../definition/sort-keys.ts';
import type { AnyShape } from '../definition/table-shape.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import type { Sort } from '../protocol/index.ts';
import { type Condition, not } from '../query/condition.ts';
import { requireField } from '../query/require-field.ts';
import type { OpenSource } from '../query/source.ts';
import type { Call } from './call.ts';
import { knownColumns } from './columns/known-columns.ts';
import { whereCondition } from './filters/where-condition.ts';
import { isVisible } from './is-visible.ts';

/** What a request's definition and hooks have asked for. */
export interface DraftContents {
  readonly scope: Condition[];
  readonly columns: ColumnDefinition[];
  defaultSort: readonly Sort[];
  readonly populate: string[];
  readonly settings: Record<string, unknown>;
}

export type DraftStart = Pick<Call['definition'], 'columns' | 'defaultSort'>;

type Methods = Implementation<Omit<QueryDraft<AnyShape>, 'columns'>, DraftBuilder> &
  Pick<QueryDraft<AnyShape>, 'columns'>;

/** What a `QueryDraft` is at run time. The interface has the types and the documentation. */
export class DraftBuilder implements Methods {
  readonly #source: OpenSource;
  readonly #call: Call;
  #contents: DraftContents | null;

  constructor(source: OpenSource, call: Call, { columns, defaultSort }: DraftStart = call.definition) {
    this.#source = source;
    this.#call = call;
    this.#contents = { scope: [], columns: [...columns], defaultSort, populate: [], settings: {} };
  }

  /** Ends the draft. A hook cannot call this, since it is no member of the draft that it gets. */
  static finish(draft: DraftBuilder): DraftContents {
    const contents = draft.#open;
    draft.#contents = null;
    return contents;
  }

  get #open(): DraftContents {
    if (this.#contents) return this.#contents;
    throw new DefinitionError(
      'A beforeQuery hook changed its query after it had returned. Await that work in the hook.',
    );
  }

  where(where: unknown): this {
    this.#open.scope.push(whereCondition(this.#source, where));
    return this;
  }

  join(path: string, where?: object): this {
    const field = requireField(this.#source, path, 'other');
    this.#open.scope.push(not({ kind: 'null', field }));
    if (where) this.where(path.split('.').reduceRight((inner, step) => ({ [step]: inner }), where));
    return this.populate(path);
  }

  populate(...paths: string[]): this {
    for (const path of paths) if (!this.#source.canPopulate?.(path)) checkPopulated(this.#source, path);
    this.#open.populate.push(...paths);
    return this;
  }

  columns(): DraftColumn[] {
    const { definition, ctx } = this.#call;
    return knownColumns(this.#open.columns, this.#source, definition.columnExtensions)
      .filter((column) => isVisible(column.definition, ctx))
      .map(({ definition: { search, filter }, description: { id, name, label, kinds, sortable, visibility } }) => ({
        id,
        name,
        label,
        kinds: [...kinds],
        sortable,
        visibility,
        searchable: Boolean(search),
        filterable: Boolean(filter),
      }));
  }

  addColumns(build: ColumnsCallback, place?: Placement): this {
    const { columns } = this.#open;
    columns.splice(place ? indexAt(columns, place) : columns.length, 0, ...buildColumns(build));
    return this;
  }

  orderColumns(...ids: string[]): this {
    const { columns } = this.#open;
    for (const id of ids) requireColumn(columns, id, 'orderColumns()');
    const rank = ({ id }: ColumnDefinition): number => (ids.includes(id) ? ids.indexOf(id) : ids.length);
    columns.sort((a, b) => rank(a) - rank(b));
    return this;
  }

  defaultSort(...keys: string[]): this {
    this.#open.defaultSort = sortOf(keys);
    return this;
  }

  changeColumn(id: string, change: (column: AnyColumn) => unknown, options?: { ifExists?: boolean }): this {
    const { columns } = this.#open;
    const indexes = [...columns.keys()].filter((index) => columns[index]?.id === id);
    if (!options?.ifExists)
      requireColumn(columns, id, 'changeColumn()', 'To skip such a table, pass { ifExists: true }.');
    for (const index of indexes) {
      const changed = change(asInterface(new ColumnBuilder(columns[index] as ColumnDefinition)));
      columns[index] = columnDefinitionOf(changed, 'The callback of changeColumn()');
    }
    return this;
  }

  settings(settings: Record<string, unknown>): this {
    Object.assign(this.#open.settings, settings);
    return this;
  }
}

/** A column that this caller may not see counts, so that a hook works for all callers alike. The error lists none. */
function requireColumn(
  columns: readonly ColumnDefinition[],
  id: string,
  method: string,
  remedy = 'Look for it in query.columns() first.',
): void {
  if (!columns.some((column) => column.id === id))
    throw new DefinitionError(`${method} names "${id}", which is not a column. ${remedy}`);
}

function indexAt(columns: readonly ColumnDefinition[], { before, after }: Placement): number {
  const id = before ?? after;
  if (id === undefined || (before !== undefined && after !== undefined))
    throw new DefinitionError('addColumns() takes one place: { before: id } or { after: id }.');
  requireColumn(columns, id, 'addColumns()');
  const ids = columns.map((column) => column.id);
  return before === undefined ? ids.lastIndexOf(id) + 1 : ids.indexOf(id);
}

function checkPopulated(source: OpenSource, path: string): void {
  requireField(source, path, 'other');
  if (!source.canPopulate) return;
  throw new DefinitionError(
    `populate() cannot load "${path}". Name a relation; beyond a polymorphic one, all of its entities must have the rest.`,
  );
}
