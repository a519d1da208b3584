import { DefinitionError } from '../../errors/definition-error.ts';
import type { ActionContext, ActionType } from '../../protocol/index.ts';
import { asInterface, type Implementation } from '../implementation.ts';
import { lineage } from '../kind.ts';
import type { AnyShape } from '../table-shape.ts';
import type { ActionDefinition, ActionKind } from './action-definition.ts';
import type { ActionFactory } from './action-factory-types.ts';
import { actionKinds } from './action-kinds.ts';

type AnyFactory = ActionFactory<AnyShape, 'global'> & ActionFactory<AnyShape, 'row'> & ActionFactory<AnyShape, 'batch'>;

export type ActionsCallback = (a: AnyFactory) => unknown;

/** The options that the factory looks at. It passes all others on as they are. */
interface GivenOptions {
  reads?: readonly string[];
  /** After the factory it gets the record and the context, or outside a row only the context. */
  items?: (item: AnyFactory, ...from: never[]) => unknown;
}

type Factory<Context extends ActionContext> = Implementation<ActionFactory<AnyShape, Context>, ActionDefinition>;

const actionTypes: readonly ActionType[] = ['link', 'form', 'mutation', 'dialog', 'menu'];

export function typeOf(kind: ActionKind): ActionType {
  const type = actionTypes.find((one) => lineage(kind).includes(actionKinds[one]));
  if (!type) throw new DefinitionError(`The action kind "${kind.name}" needs a parent such as actionKinds.link.`);
  return type;
}

/** What an `ActionFactory` is at run time. The interface has the types and the documentation. */
function actionFactory(context: ActionContext): Factory<'global'> & Factory<'row'> & Factory<'batch'> {
  const of = (kind: ActionKind, name: string, { reads, items, ...options }: GivenOptions = {}): ActionDefinition => ({
    name,
    context,
    kind,
    options,
    reads,
    items: [],
    moreItems:
      items && ((...from) => refuseMutations(buildActions(context, (item) => items(item, ...(from as never[]))))),
  });
  return {
    link: of.bind(null, actionKinds.link),
    form: of.bind(null, actionKinds.form),
    dialog: of.bind(null, actionKinds.dialog),
    mutation: of.bind(null, actionKinds.mutation),
    menu: (name: string, items: ActionsCallback | GivenOptions, options?: GivenOptions) =>
      typeof items === 'function'
        ? { ...of(actionKinds.menu, name, options), items: buildActions(context, items) }
        : of(actionKinds.menu, name, items),
    of,
  };
}

export function buildActions(context: ActionContext, build: ActionsCallback): ActionDefinition[] {
  const actions = build(asInterface(actionFactory(context)));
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
