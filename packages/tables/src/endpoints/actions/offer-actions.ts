import type { ActionDefinition, ActionSettings } from '../../definition/actions/action-definition.ts';
import { typeOf } from '../../definition/actions/action-factory.ts';
import { applyKind, lineage } from '../../definition/kind.ts';
import { labelFor } from '../../definition/labels.ts';
import { locate } from '../../errors/definition-error.ts';
import type { ActionDescription } from '../../protocol/index.ts';
import type { SourceRow } from '../../query/source.ts';
import type { Projection } from '../../request/columns/projection.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { inputForm } from './input-form.ts';

/** Options that are functions, and are not to be called for their value. */
const behaviours = ['run', 'authorize', 'combine', 'input'];

const offered = [
  'icon',
  'iconOnly',
  'variant',
  'attributes',
  'props',
  'href',
  'target',
  'prefetch',
  'parameter',
  'method',
  'fields',
  'title',
  'initial',
  'success',
] as const;

/** The arguments of an action's varying options, for one row. */
type Arguments = (row: SourceRow) => unknown[];

function varies([name, option]: [string, unknown]): boolean {
  return typeof option === 'function' && !behaviours.includes(name);
}

/** Asks the projection for the record only if some option looks at it. */
export function argumentsFor({ ctx }: OpenTable, action: ActionDefinition, projection: Projection): Arguments {
  if (action.context !== 'row') return () => [ctx];
  if (!action.moreItems && !Object.entries(action.options).some(varies)) return () => [];
  const record = locate(`Action "${action.name}"`, () => projection.record(action.reads));
  return (row) => [record(row), ctx];
}

export function settingsOf(
  { definition }: OpenTable,
  { kind, options }: ActionDefinition,
  from: unknown[],
): ActionSettings {
  const entries = Object.entries(options).map((entry) => {
    const [name, option] = entry;
    if (!varies(entry)) return entry;
    const value = (option as (...from: unknown[]) => unknown)(...from);
    // Only a plain `true` offers an action: neither a missing permission nor a promise does.
    return [name, name === 'visible' ? value === true : value];
  });
  const given: ActionSettings = Object.fromEntries(entries);
  return applyKind(kind, given, given, definition.actionExtensions);
}

/** Gives the actions that the caller is offered, on a row if they are row actions. */
function actionsReader(
  table: OpenTable,
  actions: readonly ActionDefinition[],
  argumentsOf: (action: ActionDefinition) => Arguments,
): (row: SourceRow) => ActionDescription[] {
  const readers = actions.map((action) => ({
    action,
    read: argumentsOf(action),
    items: actionsReader(table, action.items, argumentsOf),
  }));
  return (row) =>
    readers.flatMap(({ action, read, items }) => {
      const from = read(row);
      const settings = settingsOf(table, action, from);
      if (settings.visible === false) return [];
      const description = describe(action, settings);
      if (description.type !== 'menu') return [description];
      const all = [...items(row), ...actionsReader(table, action.moreItems?.(...from) ?? [], () => () => from)(row)];
      return all.length > 0 ? [{ ...description, items: all }] : [];
    });
}

function describe({ name, context, kind }: ActionDefinition, settings: ActionSettings): ActionDescription {
  const { label = labelFor(name), disabled, confirm, input } = settings;
  return {
    name,
    context,
    type: typeOf(kind),
    kinds: lineage(kind).map((one) => one.name),
    label,
    ...Object.fromEntries(
      offered.filter((option) => settings[option] !== undefined).map((option) => [option, settings[option]]),
    ),
    ...(disabled && { disabled }),
    ...(confirm && { confirm: confirm === true ? {} : confirm }),
    ...(input && { form: inputForm(input) }),
  };
}

/** The global and batch actions that the caller is offered. */
export function tableActions(table: OpenTable): ActionDescription[] {
  const actions = table.definition.actions.filter(({ context }) => context !== 'row');
  return actionsReader(table, actions, () => () => [table.ctx])({ values: [] });
}

/** Makes a row's `_actions`; `undefined` for a table without row actions. */
export function rowActionsReader(
  table: OpenTable,
  projection: Projection,
): ((row: SourceRow) => ActionDescription[]) | undefined {
  const actions = table.definition.actions.filter(({ context }) => context === 'row');
  return actions.length > 0
    ? actionsReader(table, actions, (action) => argumentsFor(table, action, projection))
    : undefined;
}
