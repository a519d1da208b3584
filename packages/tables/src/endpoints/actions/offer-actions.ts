import type { ActionDefinition, ActionSettings } from '../../definition/actions/action-definition.ts';
import { varies } from '../../definition/actions/action-definition.ts';
import { typeOf } from '../../definition/actions/action-factory.ts';
import { applyKind, lineage } from '../../definition/kind.ts';
import { labelFor } from '../../definition/labels.ts';
import { DefinitionError, locate } from '../../errors/definition-error.ts';
import type { ActionDescription } from '../../protocol/index.ts';
import type { AnyRow } from '../../protocol/output.ts';
import type { SourceRow } from '../../query/source.ts';
import type { CellReader, DisplayedTable } from '../../request/columns/displays.ts';
import { fieldReaders, templateReader } from '../../request/columns/displays.ts';
import type { Projection } from '../../request/columns/projection.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { inputForm } from './input-form.ts';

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

/** Asks the projection for the record only if some option looks at it. */
export function argumentsFor({ ctx }: OpenTable, action: ActionDefinition, projection: Projection): Arguments {
  if (action.context !== 'row') return () => [ctx];
  if (!action.moreItems && !Object.entries(action.options).some(varies)) return () => [];
  const record = locate(`Action "${action.name}"`, () => projection.record(action.reads));
  return (row) => [record(row), ctx];
}

export function settingsOf(
  { definition, ctx }: OpenTable,
  { name, context, kind, options }: ActionDefinition,
  from: unknown[],
): ActionSettings {
  const entries = Object.entries(options).map((entry) => {
    const [key, option] = entry;
    if (!varies(entry)) return entry;
    const value = (option as (...from: unknown[]) => unknown)(...from);
    // Only a plain `true` offers an action: neither a missing permission nor a promise does.
    return [key, key === 'visible' ? value === true : value];
  });
  const given: ActionSettings = Object.fromEntries(entries);
  const built = applyKind(kind, given, given, definition.actionExtensions, { name, context, ctx });
  // A kind or an extension cannot lift a refusal by saying nothing, nor allow with anything but `true`.
  const visible = built.visible === undefined ? given.visible : built.visible;
  return visible === undefined ? built : { ...built, visible: visible === true };
}

/** A path, so that JSON in an address stays as it is. */
const PLACEHOLDER = /\{([\p{L}_$][\p{L}\d_$.]*)\}/gu;

/** `undefined` unless it is a row action whose `href` names a field. */
export function addressReader(
  { context, options: { href } }: ActionDefinition,
  field: (name: string) => CellReader,
): CellReader | undefined {
  const isTemplate = context === 'row' && typeof href === 'string' && href.search(PLACEHOLDER) >= 0;
  return isTemplate ? templateReader(href, field, PLACEHOLDER) : undefined;
}

type ActionsReader = (source: SourceRow, row: AnyRow) => ActionDescription[];

/** Gives the actions that the caller is offered, on a row if they are row actions. `field` reads what an `href` names. */
function actionsReader(
  table: OpenTable,
  actions: readonly ActionDefinition[],
  argumentsOf: (action: ActionDefinition) => Arguments,
  field?: (name: string) => CellReader,
): ActionsReader {
  const readers = actions.map((action) => ({
    action,
    read: argumentsOf(action),
    fill: field && locate(`Action "${action.name}"`, () => addressReader(action, field)),
    items: actionsReader(table, action.items, argumentsOf, field),
  }));
  return (source, row) =>
    readers.flatMap(({ action, read, fill, items }) => {
      const from = read(source);
      const href = fill ? fill(source, row) : undefined;
      const filled = fill
        ? {
            ...action,
            options: { ...action.options, href: href ?? undefined, ...(href === null && { disabled: true }) },
          }
        : action;
      const settings = settingsOf(table, filled, from);
      if (settings.visible === false) return [];
      const description = describe(action, settings);
      if (description.type !== 'menu') return [description];
      const computed = actionsReader(table, action.moreItems?.(...from) ?? [], () => () => from, field && refuseField);
      const all = [...items(source, row), ...computed(source, row)];
      return all.length > 0 ? [{ ...description, items: all }] : [];
    });
}

/** By the time that an item is computed, the rows have been read. */
function refuseField(name: string): never {
  throw new DefinitionError(
    `A computed item cannot fill in {${name}}. Write its address from the record that "items" gets.`,
  );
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
  return actionsReader(table, actions, () => () => [table.ctx])({ values: [] }, { _key: '' });
}

/** Makes a row's `_actions`; `undefined` for a table without row actions. */
export function rowActionsReader(table: OpenTable & DisplayedTable, projection: Projection): ActionsReader | undefined {
  const actions = table.definition.actions.filter(({ context }) => context === 'row');
  return actions.length > 0
    ? actionsReader(
        table,
        actions,
        (action) => argumentsFor(table, action, projection),
        fieldReaders(table, projection),
      )
    : undefined;
}
