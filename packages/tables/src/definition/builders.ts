import type { AnyTRPCMiddlewareFunction } from '@trpc/server';
import { quoted } from '../errors/bad-request.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import type { ActionContext, Counting } from '../protocol/index.ts';
import { isTimeZone } from '../query/days.ts';
import type { ActionKind, ActionSettings } from './actions/action-definition.ts';
import { buildActions } from './actions/action-factory.ts';
import type { AnyColumn } from './columns/column.ts';
import { type ColumnKind, type GivenCallback, recordCallback } from './columns/column-definition.ts';
import { buildColumns } from './columns/column-factory.ts';
import type { ExportOptions } from './export-format.ts';
import type { FilterDefinition, FilterKind, FilterSettings } from './filters/filter-definition.ts';
import { filterFactory } from './filters/filter-factory.ts';
import { warnOfMissingSteps, withGlobalSteps } from './global-steps.ts';
import type { Extension } from './kind.ts';
import { defaultLimits, type Limits } from './limits.ts';
import { checkOrigin } from './origin.ts';
import type { Hook, SharedDefinition, Step, TableDefinition } from './table-definition.ts';

/** What `Tables` and `Table` have in common at run time. The interfaces have the types and the documentation. */
abstract class Builder<Definition extends SharedDefinition> {
  readonly definition: Definition;

  constructor(definition: Definition) {
    this.definition = Object.freeze(definition);
  }

  protected abstract get level(): Step['level'];

  protected abstract with(change: Partial<SharedDefinition>): this;

  use(middleware: AnyTRPCMiddlewareFunction): this {
    return this.with({ steps: [...this.definition.steps, { level: this.level, middleware }] });
  }

  beforeQuery(run: Hook['run']): this {
    return this.with({ steps: [...this.definition.steps, { level: this.level, hook: { phase: 'beforeQuery', run } }] });
  }

  afterData(run: Hook['run']): this {
    return this.with({ steps: [...this.definition.steps, { level: this.level, hook: { phase: 'afterData', run } }] });
  }

  views(views: SharedDefinition['views']): this {
    return this.with({ views });
  }

  parseInput(parseInput: (input: never) => unknown): this {
    return this.with({ parseInput });
  }

  csrf(csrf: SharedDefinition['csrf']): this {
    return this.with({ csrf });
  }

  export(options: false | ExportOptions<never> = {}): this {
    return this.with({ export: { ...this.definition.export, ...options, enabled: options !== false } });
  }

  count(counting: Counting): this {
    if (!['auto', 'exact', 'none'].includes(counting)) {
      throw new DefinitionError(`count() takes "auto", "exact" or "none", not ${quoted(counting)}.`);
    }
    return this.with({ counting });
  }

  pageSize(size: number): this {
    return this.with({ pageSize: positive('pageSize()', size) });
  }

  timeLimit(milliseconds: number): this {
    return this.with({ timeLimit: Math.min(positive('timeLimit()', milliseconds), 2 ** 31 - 1) });
  }

  timeZone(timeZone: string): this {
    if (!isTimeZone(timeZone))
      throw new DefinitionError(`timeZone() takes an IANA name such as "Europe/Paris", not ${quoted(timeZone)}.`);
    return this.with({ timeZone });
  }

  limits(limits: Partial<Limits>): this {
    for (const [name, limit] of Object.entries(limits)) {
      if (!(name in defaultLimits))
        throw new DefinitionError(`There is no limit "${name}". There are ${Object.keys(defaultLimits).join(', ')}.`);
      positive(`The limit "${name}"`, limit);
    }
    return this.with({ limits: { ...this.definition.limits, ...limits } });
  }
}

/** Makes routers of tables. It belongs to a layer above, which hands it in. */
export type Mount = (tables: readonly (readonly [name: string, definition: TableDefinition])[]) => object;

export class TablesBuilder extends Builder<SharedDefinition> {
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

  from(from: object): TableBuilder {
    checkOrigin(from, this.definition.orm);
    return new TableBuilder({
      ...this.definition,
      from,
      columns: [],
      filters: [],
      where: [],
      settings: [],
      populate: [],
      actions: [],
      defaultSort: [],
    });
  }

  mount(tables: Record<string, unknown>): object {
    const definitions = Object.entries(tables).map(
      ([name, table]) => [name, definitionOf(`mount() got something for "${name}"`, table)] as const,
    );
    for (const [name, definition] of definitions) warnOfMissingSteps(name, definition, this.definition.steps);
    return this.#mount(definitions);
  }

  adopt(table: unknown): TableBuilder {
    return new TableBuilder(withGlobalSteps(definitionOf('adopt() got something', table), this.definition.steps));
  }

  extendFilters(kind: FilterKind, extension: Omit<Extension<FilterSettings>, 'kind'>): this {
    return this.with({ filterExtensions: [...this.definition.filterExtensions, { ...extension, kind }] });
  }

  extendActions(kind: ActionKind, extension: Omit<Extension<ActionSettings>, 'kind'>): this {
    return this.with({ actionExtensions: [...this.definition.actionExtensions, { ...extension, kind }] });
  }

  extendColumns(kind: ColumnKind, extension: Omit<Extension<AnyColumn>, 'kind'>): this {
    return this.with({ columnExtensions: [...this.definition.columnExtensions, { ...extension, kind }] });
  }
}

class TableBuilder extends Builder<TableDefinition> {
  protected with(change: Partial<TableDefinition>): this {
    return new TableBuilder({ ...this.definition, ...change }) as this;
  }

  protected get level(): Step['level'] {
    return 'table';
  }

  columns(columns: (c: object) => unknown): this {
    return this.with({ columns: [...this.definition.columns, ...buildColumns(columns)] });
  }

  filters(filters: (f: object) => readonly FilterDefinition[]): this {
    return this.with({ filters: [...this.definition.filters, ...filters(filterFactory)] });
  }

  where(where: TableDefinition['where'][number]): this {
    return this.with({ where: [...this.definition.where, where] });
  }

  defaultSort(...keys: string[]): this {
    return this.with({
      defaultSort: keys.map((key) => (key.startsWith('-') ? { id: key.slice(1), desc: true } : { id: key })),
    });
  }

  settings(settings: TableDefinition['settings'][number]): this {
    return this.with({ settings: [...this.definition.settings, settings] });
  }

  populate(...paths: string[]): this {
    return this.with({ populate: [...this.definition.populate, ...paths] });
  }

  #actions(context: ActionContext, actions: (a: object) => unknown): this {
    return this.with({ actions: [...this.definition.actions, ...buildActions(context, actions)] });
  }

  globalActions(actions: (a: object) => unknown): this {
    return this.#actions('global', actions);
  }

  rowActions(actions: (a: object) => unknown): this {
    return this.#actions('row', actions);
  }

  batchActions(actions: (a: object) => unknown): this {
    return this.#actions('batch', actions);
  }

  checkboxes(given: false | { parameter?: string; label?: string; identifier?: string | GivenCallback } = {}): this {
    if (!given) return this.with({ checkboxes: [] });
    const { parameter = 'id', label, identifier } = given;
    const others = this.definition.checkboxes ?? [];
    if (others.some((other) => other.parameter === parameter)) {
      throw new DefinitionError(`Two checkbox columns have the parameter "${parameter}". Give one its own.`);
    }
    const read = identifier && typeof identifier !== 'string' ? recordCallback(identifier) : identifier;
    return this.with({ checkboxes: [...others, { parameter, label, identifier: read }] });
  }

  key(...key: string[]): this {
    return this.with({ key });
  }

  withoutHooks(which?: Step['level']): this {
    return this.with({
      steps: this.definition.steps.filter((step) => !('hook' in step) || (which && step.level !== which)),
      declinesGlobalHooks: this.definition.declinesGlobalHooks || which !== 'table',
    });
  }
}

function definitionOf(got: string, table: unknown): TableDefinition {
  if (table instanceof TableBuilder) return table.definition;
  throw new DefinitionError(`${got} that is not a table. Start one with tables.from().`);
}

function positive(what: string, value: number): number {
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new DefinitionError(`${what} takes a whole number from 1, not ${quoted(value)}.`);
}
