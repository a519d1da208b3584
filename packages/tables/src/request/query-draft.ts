import type { AnyColumn } from '../definition/columns/column.ts';
import { ColumnBuilder, columnDefinitionOf } from '../definition/columns/column-builder.ts';
import type { ColumnDefinition } from '../definition/columns/column-definition.ts';
import { buildColumns, type ColumnsCallback } from '../definition/columns/column-factory.ts';
import type { QueryDraft } from '../definition/hooks.ts';
import { asInterface, type Implementation } from '../definition/implementation.ts';
import type { AnyShape } from '../definition/table-shape.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import { type Condition, not } from '../query/condition.ts';
import { requireField } from '../query/require-field.ts';
import type { OpenSource } from '../query/source.ts';
import { whereCondition } from './filters/where-condition.ts';

/** What a request's definition and hooks have asked for. */
export interface DraftContents {
  readonly scope: Condition[];
  readonly columns: ColumnDefinition[];
  readonly populate: string[];
  readonly settings: Record<string, unknown>;
}

/** What a `QueryDraft` is at run time. The interface has the types and the documentation. */
export class DraftBuilder implements Implementation<QueryDraft<AnyShape>, DraftBuilder> {
  readonly #source: OpenSource;
  #contents: DraftContents | null;

  constructor(source: OpenSource, columns: readonly ColumnDefinition[]) {
    this.#source = source;
    this.#contents = { scope: [], columns: [...columns], populate: [], settings: {} };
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

  addColumns(build: ColumnsCallback): this {
    this.#open.columns.push(...buildColumns(build));
    return this;
  }

  changeColumn(id: string, change: (column: AnyColumn) => unknown): this {
    const { columns } = this.#open;
    const indexes = [...columns.keys()].filter((index) => columns[index]?.id === id);
    if (indexes.length === 0) throw new DefinitionError(`changeColumn() names "${id}", which is not a column.`);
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

function checkPopulated(source: OpenSource, path: string): void {
  requireField(source, path, 'other');
  if (!source.canPopulate) return;
  throw new DefinitionError(
    `populate() cannot load "${path}". Name a relation; beyond a polymorphic one, all of its entities must have the rest.`,
  );
}
