import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Checked, Defaulted, Given } from '../kind.ts';
import type { AboutAction, ActionKind, ActionSettings } from './action-definition.ts';

/**
 * Defines a kind of action on top of another. Use it with `a.of(kind, name, options)`.
 *
 * @example
 * const risky = defineActionKind({ name: 'risky', parent: actionKinds.mutation, build: (action) => ({ confirm: true, ...action }) });
 */
export function defineActionKind<
  const Name extends string,
  Names extends string,
  Inherited,
  Options extends object = object,
  Schema extends StandardSchemaV1 | undefined = undefined,
>(kind: {
  /** What the `kinds` of a description call it. Renderers are registered under it. */
  name: Name;
  /** The kind whose options and behaviour it inherits. */
  parent: ActionKind<Names, Inherited>;
  /** The kind's own options, with their defaults. A table may give each as a function of the row or the context. */
  defaults?: Options;
  /** A Standard Schema of further options. It can require some, and checks them when the table is first used. */
  options?: Schema;
  /** Returns the action's settings, changed. It runs for each row, with that row's values. */
  build?: (
    action: ActionSettings,
    options: Options & Checked<Schema> & Inherited,
    about: AboutAction,
  ) => ActionSettings;
}): ActionKind<Name | Names, Partial<Options> & Given<Schema> & Defaulted<Inherited, Options>> {
  return Object.freeze({ ...kind });
}

const action: ActionKind<'action'> = Object.freeze({ name: 'action', parent: null });

/** The built-in kinds, to build on or to extend. `action` is the ancestor of all. */
export const actionKinds: {
  readonly action: ActionKind<'action'>;
  readonly link: ActionKind<'link' | 'action'>;
  readonly form: ActionKind<'form' | 'action'>;
  readonly mutation: ActionKind<'mutation' | 'action'>;
  readonly dialog: ActionKind<'dialog' | 'action'>;
  readonly menu: ActionKind<'menu' | 'action'>;
} = Object.freeze({
  action,
  link: defineActionKind({ name: 'link', parent: action }),
  form: defineActionKind({
    name: 'form',
    parent: action,
    build: (form) => ({ ...form, method: (form.method ?? 'POST').toUpperCase() }),
  }),
  mutation: defineActionKind({ name: 'mutation', parent: action }),
  dialog: defineActionKind({ name: 'dialog', parent: action }),
  menu: defineActionKind({ name: 'menu', parent: action }),
});
