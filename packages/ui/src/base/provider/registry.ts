'use client';

import {
  type ComponentProps,
  type ComponentType,
  type Context,
  createContext,
  type ReactNode,
  useContext,
} from 'react';
import { lookUp } from '../values/look-up.ts';
import type {
  ActionRenderer,
  CellProps,
  DefaultRender,
  EditorProps,
  HeaderProps,
  LabelProps,
} from './renderer-types.ts';

export type IconComponent = ComponentType<{ className?: string }>;

/** Gives the component of an icon's name, or nothing if it does not know the name. */
export type IconResolver = (name: string) => IconComponent | null | undefined;

/** What the app's link component is given. It must pass all but `prefetch` to its `<a>`, as Next's `Link` does. */
export interface LinkProps extends ComponentProps<'a'> {
  /** Where it leads. */
  href: string;
  /** As the definition gives it. */
  prefetch?: boolean;
}

/** Draws the values of one column kind, other than NULL. `defaultRender` draws as the parent kind does. */
export type KindRenderer = (props: CellProps & DefaultRender) => ReactNode;

/** Acts on a setting that the server sent, and may return a clean-up. `Value` is not checked against the server. */
export type SettingHandler<Value = unknown> = {
  // As a method it is bivariant, so a handler that states its value's type can be registered.
  // biome-ignore lint/suspicious/noConfusingVoidType: a handler with nothing to clean up returns nothing.
  handle(setting: { value: Value; refresh(): void }): void | (() => void);
}['handle'];

export interface Registry {
  /** Draws links. Default: a plain `<a>`. */
  link?: ComponentType<LinkProps>;
  /** Asked for an icon before `icons` is. */
  iconResolver?: IconResolver;
  /** Icons by name. */
  icons?: Readonly<Record<string, IconComponent>>;
  /** For the `component` display, by name. */
  components?: Readonly<Record<string, ComponentType<CellProps>>>;
  /** By the name of a column kind. */
  kinds?: Readonly<Record<string, KindRenderer>>;
  /** By the name of a column kind: what its header holds. A table's own `headerRenderers` and `renderHeader` come first. */
  kindHeaders?: Readonly<Record<string, (props: HeaderProps) => ReactNode>>;
  /** By the name of a column kind: its label, inside the header's sort button and in the list of columns. */
  kindLabels?: Readonly<Record<string, (props: LabelProps) => ReactNode>>;
  /** By the name of a column kind: what edits its cells. A table's own `cellEditors` come first. */
  kindEditors?: Readonly<Record<string, (props: EditorProps) => ReactNode>>;
  /** By the name of an action kind. */
  actionKinds?: Readonly<Record<string, ActionRenderer>>;
  /** By the name of a setting. */
  settings?: Readonly<Record<string, SettingHandler>>;
}

export const RegistryContext: Context<Registry> = createContext<Registry>({});

export function useRegistry(): Registry {
  return useContext(RegistryContext);
}

export function findIcon({ iconResolver, icons }: Registry, name: string | undefined): IconComponent | undefined {
  return name ? (iconResolver?.(name) ?? lookUp(icons, name)) : undefined;
}
