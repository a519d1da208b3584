import type { ActionDescription, AnyRow } from '@rowcall/tables/protocol';
import type { ComponentType, ReactNode, RefObject } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import { useRegistry } from '../../base/provider/registry.ts';
import { Render } from '../../base/provider/render.tsx';
import type { ControlChanges } from '../../base/provider/renderer-types.ts';
import { lookUp } from '../../base/values/look-up.ts';
import { hasUsableHref } from './action-attributes.ts';
import { useRunner } from './action-context.ts';
import type { ControlProps, Started } from './action-types.ts';
import { translateAction } from './translate-action.ts';

interface ActionItemProps {
  action: ActionDescription;
  row: AnyRow | undefined;
  control: ComponentType<ControlProps>;
  /** The trigger of the menu that it is in. */
  menuTrigger?: RefObject<HTMLElement | null>;
}

/** Draws an action by the nearest of its kinds that has a renderer, else as `control`. */
export function ActionItem({ action: described, row, control: Control, menuTrigger }: ActionItemProps): ReactNode {
  const { actionKinds } = useRegistry();
  const { messages, translate } = useLocale();
  const given = translateAction(described, translate);
  const { start } = useRunner();
  // Renderers are never handed an unsafe URL.
  const action = hasUsableHref(given)
    ? given
    : { ...given, href: undefined, disabled: given.disabled ?? messages.unsafeLink };
  const trigger = (): HTMLElement | null =>
    menuTrigger?.current ?? (document.activeElement instanceof HTMLElement ? document.activeElement : null);
  const run = (): void => start(action, row, trigger());
  const openDialog = (content: Started['content']): void =>
    start({ ...action, type: 'dialog' }, row, trigger(), content);
  const draw = ([kind, ...ancestors]: readonly string[], changes: ControlChanges): ReactNode => {
    if (kind === undefined) return <Control action={action} row={row} {...changes} />;
    const defaultRender = (more?: ControlChanges): ReactNode => draw(ancestors, { ...more, ...changes });
    const renderer = lookUp(actionKinds, kind);
    if (!renderer) return defaultRender();
    const placement = menuTrigger ? 'menu' : 'inline';
    return <Render key={kind} renderer={renderer} props={{ action, row, placement, run, openDialog, defaultRender }} />;
  };
  return draw(action.kinds, {});
}
