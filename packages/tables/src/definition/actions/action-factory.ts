import { DefinitionError } from '../../errors/definition-error.ts';
import type { ActionContext, ActionType } from '../../protocol/index.ts';
import { lineage } from '../kind.ts';
import type { ActionDefinition, ActionKind } from './action-definition.ts';
import { actionKinds } from './action-kinds.ts';

type Build = (factory: object, ...from: unknown[]) => unknown;

interface Given extends Record<string, unknown> {
  reads?: readonly string[];
  items?: Build;
}

const types: readonly ActionType[] = ['link', 'form', 'mutation', 'dialog', 'menu'];

export function typeOf(kind: ActionKind): ActionType {
  const type = types.find((one) => lineage(kind).includes(actionKinds[one]));
  if (!type) throw new DefinitionError(`The action kind "${kind.name}" needs a parent such as actionKinds.link.`);
  return type;
}

/** What an `ActionFactory` is at run time. The interface has the types and the documentation. */
function actionFactory(context: ActionContext): object {
  const of = (kind: ActionKind, name: string, { reads, items, ...options }: Given = {}): ActionDefinition => ({
    name,
    context,
    kind,
    options,
    reads,
    items: [],
    moreItems: items && ((...from) => refuseMutations(buildActions(context, (item) => items(item, ...from)))),
  });
  return {
    link: of.bind(null, actionKinds.link),
    form: of.bind(null, actionKinds.form),
    dialog: of.bind(null, actionKinds.dialog),
    mutation: of.bind(null, actionKinds.mutation),
    menu: (name: string, items: Build | Given, options?: Given) =>
      typeof items === 'function'
        ? { ...of(actionKinds.menu, name, options), items: buildActions(context, items) }
        : of(actionKinds.menu, name, items),
    of,
  };
}

export function buildActions(context: ActionContext, build: Build): ActionDefinition[] {
  const actions = build(actionFactory(context));
  if (!Array.isArray(actions) || !actions.every((action) => action?.context === context)) {
    throw new DefinitionError(`The callback must return a list of ${context} actions, made with its own argument.`);
  }
  return actions.map((action) => Object.freeze(action));
}

/** Each mutation, after the menus that it is in. */
export function mutationsOf(
  actions: readonly ActionDefinition[],
): { menus: ActionDefinition[]; action: ActionDefinition }[] {
  return actions.flatMap((action) =>
    typeOf(action.kind) === 'mutation'
      ? [{ menus: [], action }]
      : mutationsOf(action.items).map((inner) => ({ ...inner, menus: [action, ...inner.menus] })),
  );
}

function refuseMutations(actions: ActionDefinition[]): ActionDefinition[] {
  for (const { action } of mutationsOf(actions)) {
    throw new DefinitionError(
      `The mutation "${action.name}" is a computed item. Declare it in the menu, and give it "visible".`,
    );
  }
  return actions;
}
