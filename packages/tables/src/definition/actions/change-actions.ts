import { DefinitionError } from '../../errors/definition-error.ts';
import type { ActionContext } from '../../protocol/action.ts';
import type { ActionDefinition } from './action-definition.ts';
import { behaviours, varies } from './action-definition.ts';
import { mutationsOf } from './action-factory.ts';

type Change = (action: ActionDefinition) => ActionDefinition[];

/** Puts what `change` gives in place of the action of this context and name, also inside menus. */
export function replaceAction(
  actions: readonly ActionDefinition[],
  context: ActionContext,
  name: string,
  change: Change,
): ActionDefinition[] {
  const names = namesOf(actions.filter((action) => action.context === context));
  if (!names.includes(name)) {
    throw new DefinitionError(
      `The table has no ${context} action "${name}". It has ${names.map((one) => `"${one}"`).join(', ') || 'none'}.`,
    );
  }
  const visit: Change = (action) => {
    if (action.context !== context) return [action];
    return action.name === name ? change(action) : [Object.freeze({ ...action, items: action.items.flatMap(visit) })];
  };
  return actions.flatMap(visit);
}

function namesOf(actions: readonly ActionDefinition[]): string[] {
  return actions.flatMap(({ name, items }) => [name, ...namesOf(items)]);
}

export function withOptions(
  action: ActionDefinition,
  { reads, ...changes }: { reads?: readonly string[] },
): ActionDefinition {
  const given = Object.fromEntries(Object.entries(changes).filter(([, option]) => option !== undefined));
  const fixed = Object.keys(given).find((option) => behaviours.includes(option));
  if (fixed)
    throw new DefinitionError(
      `changeAction() cannot change "${fixed}". Remove the action with withoutAction(), and add another.`,
    );
  const kept = Object.fromEntries(Object.entries(action.options).filter(([option]) => !Object.hasOwn(given, option)));
  // A function that names no fields gets the whole entity, so then all do.
  const needs = [
    Object.entries(kept).some(varies) || action.moreItems ? action.reads : [],
    Object.entries(given).some(varies) ? reads : [],
  ];
  const allReads = needs.every((some) => some !== undefined) ? [...new Set(needs.flat())] : undefined;
  return Object.freeze({ ...action, options: { ...kept, ...given }, reads: allReads });
}

/** The type of a table knows its mutations by name alone, so it could not follow those inside a menu. */
export function removed({ name, items }: ActionDefinition): [] {
  const [inner] = mutationsOf(items);
  if (inner)
    throw new DefinitionError(`The menu "${name}" holds the mutation "${inner.action.name}". Remove that one first.`);
  return [];
}
