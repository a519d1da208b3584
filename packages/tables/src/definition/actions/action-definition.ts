import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { ActionContext, ActionDescription, Confirmation } from '../../protocol/index.ts';
import type { RecordCallback } from '../columns/column-definition.ts';
import type { Kind } from '../kind.ts';

type Offered = 'label' | 'icon' | 'iconOnly' | 'variant' | 'attributes' | 'props' | 'href' | 'target' | 'prefetch';

/** An action's options, with those that depend on the row or the context worked out. Kinds and extensions change them. */
export interface ActionSettings
  extends Partial<
    Pick<ActionDescription, Offered | 'parameter' | 'method' | 'fields' | 'title' | 'initial' | 'success'>
  > {
  /** Whether the caller is offered the action. Default: true. */
  visible?: boolean;
  /** A string is the reason. */
  disabled?: boolean | string;
  /** Asks the person before the action starts. `true` asks in the interface's own words. */
  confirm?: boolean | Confirmation;
  input?: StandardSchemaV1;
  authorize?(call: ActionCall): unknown;
  run?(call: ActionCall): unknown;
  combine?(earlier: unknown, later: unknown): unknown;
}

/** What `run` and `authorize` get, as a kind or an extension sees it. */
export interface ActionCall {
  ctx: unknown;
  /** One of the two, by the ORM. */
  em?: unknown;
  tx?: unknown;
  input: unknown;
  record?: unknown;
  records?: readonly unknown[];
}

/** What a kind or an extension is told of the action that it builds. */
export interface AboutAction<Ctx = unknown> {
  name: string;
  context: ActionContext;
  ctx: Ctx;
}

/** A kind of action: one of `actionKinds`, or what `defineActionKind` returns. */
export type ActionKind<Names extends string = string, Options = unknown> = Kind<ActionSettings, Names, Options>;

export interface ActionDefinition {
  readonly name: string;
  readonly context: ActionContext;
  readonly kind: ActionKind;
  /** As given: most may be functions of the row or the context. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly reads?: readonly string[] | undefined;
  readonly items: readonly ActionDefinition[];
  /** Gives a menu further items, from the row or the context. */
  readonly moreItems?: ((...from: unknown[]) => readonly ActionDefinition[]) | undefined;
}

export interface CheckboxDefinition {
  readonly parameter: string;
  readonly label?: string | undefined;
  /** A path, or a callback. Default: the key. */
  readonly identifier?: string | RecordCallback | undefined;
}

/** Options that are functions, and are not to be called for their value. */
export const behaviours = ['run', 'authorize', 'combine', 'input'];

export function varies([name, option]: [string, unknown]): boolean {
  return typeof option === 'function' && !behaviours.includes(name);
}
