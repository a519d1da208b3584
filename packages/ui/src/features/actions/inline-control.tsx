import { type ReactNode, useId } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { LazyTrigger } from '../../base/overlays/lazy-trigger.tsx';
import { preload } from '../../base/overlays/use-lazy.ts';
import { SafeLink } from '../../base/provider/safe-link.tsx';
import { actionAttributes } from './action-attributes.ts';
import { useRunner } from './action-context.ts';
import type { ControlProps } from './action-types.ts';
import { isRunning } from './is-running.ts';
import { loadDialog, loadMenu, loadRunner } from './load-overlays.ts';
import { useActionIcon } from './use-action-icon.tsx';

/** An action as a button, a link or the trigger of a menu. */
export function InlineControl({ action, row, children, onPress }: ControlProps): ReactNode {
  const { type, label, disabled } = action;
  const { start, running, notify, reportLoadError } = useRunner();
  const reasonId = useId();
  const busy = isRunning(running, action, row);
  const own = useActionIcon(action);
  const icon = own ?? (type === 'menu' && action.iconOnly ? <Icon name="more" /> : null);
  // Without its icon, the button would be blank.
  const iconOnly = action.iconOnly && icon !== null && children === undefined;
  const props = {
    ...(iconOnly && { 'aria-label': label, title: label, 'data-icon-only': '' }),
    ...actionAttributes(action, 'rc-button rc-action'),
    'aria-busy': busy || undefined,
    children: children ?? (
      <>
        {icon}
        {!iconOnly && <span className={icon ? 'rc-collapsible' : undefined}>{label}</span>}
        {!iconOnly && type === 'menu' && <Icon name="expand" />}
      </>
    ),
  };

  if (!disabled && !onPress && type === 'menu') {
    return (
      <LazyTrigger load={loadMenu} popup="menu" button={props} onError={reportLoadError}>
        {({ ActionMenu }, opening) => <ActionMenu action={action} row={row} button={props} opening={opening} />}
      </LazyTrigger>
    );
  }
  if (!disabled && !onPress && type === 'link' && !action.confirm)
    return <SafeLink {...props} href={action.href} target={action.target} prefetch={action.prefetch} />;

  const reason = typeof disabled === 'string' && disabled;
  const prepare = (): void => {
    preload(loadRunner);
    if (action.confirm || action.form || type === 'dialog') preload(loadDialog);
  };
  return (
    <>
      {/* `disabled` would take the button, and so its reason, out of the keyboard's reach. */}
      <button
        {...props}
        type="button"
        aria-disabled={disabled || busy ? true : undefined}
        {...(reason && { 'aria-describedby': reasonId, title: reason })}
        onPointerEnter={prepare}
        onFocus={prepare}
        onClick={(event) => {
          if (reason) notify('reason', { tone: 'warning', text: reason });
          if (disabled) return;
          if (onPress) onPress();
          else start(action, row, event.currentTarget);
        }}
      />
      {reason && (
        <span id={reasonId} className="rc-reason" hidden>
          {reason}
        </span>
      )}
    </>
  );
}
