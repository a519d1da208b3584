import { DefinitionError } from '../errors/definition-error.ts';
import type { ActionKind, ActionSettings } from './actions/action-definition.ts';
import type { ColumnExtension, ColumnKind } from './columns/column-definition.ts';
import type { FilterKind, FilterSettings } from './filters/filter-definition.ts';
import { warnOfMissingSteps, withGlobalSteps } from './global-steps.ts';
import type { Implementation } from './implementation.ts';
import type { Extension } from './kind.ts';
import { checkFactory, originOf, type SourceFactory } from './origin.ts';
import { SharedBuilder } from './shared-builder.ts';
import { TableBuilder } from './table-builder.ts';
import type { SharedDefinition, Step, TableDefinition } from './table-definition.ts';
import type { AnyTableTypes } from './table-types.ts';
import type { Tables } from './tables.ts';

type Methods = Implementation<Omit<Tables<AnyTableTypes>, 'from' | 'adopt' | 'mount'>, TablesBuilder> &
  Implementation<Pick<Tables<AnyTableTypes>, 'from' | 'adopt'>, TableBuilder> &
  Implementation<Pick<Tables<AnyTableTypes>, 'mount'>, object>;

/** Makes routers of tables. It belongs to a layer above, which hands it in. */
export type Mount = (
  tables: readonly (readonly [name: string, definition: TableDefinition, warnings: readonly string[]])[],
) => object;

/** What `Tables` is at run time. The interface has the types and the documentation. */
export class TablesBuilder extends SharedBuilder<SharedDefinition> implements Methods {
  readonly #mount: Mount;

  constructor(definition: SharedDefinition, mount: Mount) {
    super(definition);
    this.#mount = mount;
  }

  protected with(change: Partial<SharedDefinition>): this {
    return new TablesBuilder({ ...this.definition, ...change }, this.#mount) as this;
  }

  protected get level(): Step['level'] {
    return 'global';
  }

  from(given: unknown): TableBuilder {
    return new TableBuilder({
      ...this.definition,
      from: originOf(given, this.definition.orm, this.definition.sourceFactories),
      columns: [],
      filters: [],
      where: [],
      settings: [],
      populate: [],
      actions: [],
      edits: [],
      defaultSort: [],
    });
  }

  mount(tables: Record<string, unknown>): object {
    const definitions = Object.entries(tables).map(
      ([name, table]) => [name, definitionOf(`mount() got something for "${name}"`, table)] as const,
    );
    return this.#mount(
      definitions.map(([name, table]) => [name, table, warnOfMissingSteps(name, table, this.definition.steps)]),
    );
  }

  adopt(table: unknown): TableBuilder {
    return new TableBuilder(withGlobalSteps(definitionOf('adopt() got something', table), this.definition.steps));
  }

  extendSources(factory: SourceFactory): this {
    return this.with({ sourceFactories: [...this.definition.sourceFactories, checkFactory(factory)] });
  }

  extendFilters(kind: FilterKind, extension: Omit<Extension<FilterSettings>, 'kind'>): this {
    return this.with({ filterExtensions: [...this.definition.filterExtensions, { ...extension, kind }] });
  }

  extendActions(kind: ActionKind, extension: Omit<Extension<ActionSettings>, 'kind'>): this {
    return this.with({ actionExtensions: [...this.definition.actionExtensions, { ...extension, kind }] });
  }

  extendColumns(kind: ColumnKind, extension: Omit<ColumnExtension, 'kind'>): this {
    return this.with({ columnExtensions: [...this.definition.columnExtensions, { ...extension, kind }] });
  }
}

function definitionOf(got: string, table: unknown): TableDefinition {
  if (table instanceof TableBuilder) return table.definition;
  throw new DefinitionError(`${got} that is not a table. Start one with tables.from().`);
}
