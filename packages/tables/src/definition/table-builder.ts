import { DefinitionError } from '../errors/definition-error.ts';
import type { ActionContext } from '../protocol/index.ts';
import { type ActionsCallback, buildActions } from './actions/action-factory.ts';
import { removed, replaceAction, withOptions } from './actions/change-actions.ts';
import { type GivenCallback, recordCallback } from './columns/column-definition.ts';
import { buildColumns, type ColumnsCallback } from './columns/column-factory.ts';
import { buildFilters, type FiltersCallback } from './filters/filter-factory.ts';
import type { Implementation } from './implementation.ts';
import { SharedBuilder } from './shared-builder.ts';
import { sortOf } from './sort-keys.ts';
import type { Table } from './table.ts';
import type { Step, TableDefinition } from './table-definition.ts';
import type { AnyTableTypes } from './table-types.ts';

/** What a `Table` is at run time. The interface has the types and the documentation. */
export class TableBuilder
  extends SharedBuilder<TableDefinition>
  implements Implementation<Table<AnyTableTypes>, TableBuilder>
{
  protected with(change: Partial<TableDefinition>): this {
    return new TableBuilder({ ...this.definition, ...change }) as this;
  }

  protected get level(): Step['level'] {
    return 'table';
  }

  columns(columns: ColumnsCallback | readonly unknown[]): this {
    return this.with({ columns: [...this.definition.columns, ...buildColumns(columns)] });
  }

  filters(filters: FiltersCallback): this {
    return this.with({ filters: [...this.definition.filters, ...buildFilters(filters)] });
  }

  where(where: TableDefinition['where'][number]): this {
    return this.with({ where: [...this.definition.where, where] });
  }

  defaultSort(...keys: string[]): this {
    return this.with({ defaultSort: sortOf(keys) });
  }

  settings(settings: TableDefinition['settings'][number]): this {
    return this.with({ settings: [...this.definition.settings, settings] });
  }

  populate(...paths: string[]): this {
    return this.with({ populate: [...this.definition.populate, ...paths] });
  }

  #actions(context: ActionContext, actions: ActionsCallback): this {
    return this.with({ actions: [...this.definition.actions, ...buildActions(context, actions)] });
  }

  globalActions(actions: ActionsCallback): this {
    return this.#actions('global', actions);
  }

  rowActions(actions: ActionsCallback): this {
    return this.#actions('row', actions);
  }

  batchActions(actions: ActionsCallback): this {
    return this.#actions('batch', actions);
  }

  edits(options: object): this {
    return this.with({ edits: [...this.definition.edits, options] });
  }

  changeAction(context: ActionContext, name: string, options: { reads?: readonly string[] }): this {
    return this.with({
      actions: replaceAction(this.definition.actions, context, name, (action) => [withOptions(action, options)]),
    });
  }

  withoutAction(context: ActionContext, name: string): this {
    return this.with({ actions: replaceAction(this.definition.actions, context, name, removed) });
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

  withoutEntityFilters(...names: string[]): this {
    if (names.length === 0 || !names.every((name) => typeof name === 'string')) {
      throw new DefinitionError(
        'withoutEntityFilters() lifts filters by name, as in withoutEntityFilters("softDelete").',
      );
    }
    return this.with({ liftedFilters: [...(this.definition.liftedFilters ?? []), ...names] });
  }

  withoutHooks(which?: Step['level']): this {
    return this.with({
      steps: this.definition.steps.filter((step) => !('hook' in step) || (which && step.level !== which)),
      declinesGlobalHooks: this.definition.declinesGlobalHooks || which !== 'table',
    });
  }
}
