import { Menu } from '@base-ui/react/menu';
import type { SavedView } from '@rowcall/tables/protocol';
import { type ComponentProps, type ReactNode, useRef, useState } from 'react';
import { readFailure } from '../../base/failures/read-failure.ts';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishViewMenuMessages } from '../../base/locale/words/view-menu.ts';
import { DropdownMenu } from '../../base/overlays/dropdown-menu.tsx';
import type { Opening } from '../../base/overlays/lazy-trigger.tsx';
import type { SavedViews } from '../../model/views/use-views.ts';
import { ViewDialog, type ViewTask } from './view-dialog.tsx';

interface ViewsMenuProps {
  views: SavedViews;
  button: ComponentProps<'button'>;
  opening: Opening;
  /** `undefined` takes an earlier failure back. */
  onFailure(text: string | undefined): void;
}

export function ViewsMenu({ views, button, opening, onFailure }: ViewsMenuProps): ReactNode {
  const { messages } = useLocaleWith(englishViewMenuMessages);
  const trigger = useRef<HTMLButtonElement>(null);
  const [dialog, setDialog] = useState<{ task: ViewTask; trigger: HTMLElement | null }>();
  const [announced, setAnnounced] = useState('');
  const { active } = views;
  const isDefault = active?.id === views.defaultId;

  const ask = (task: ViewTask): void => setDialog({ task, trigger: trigger.current });
  const report = (view: SavedView, change: Promise<void>): void => {
    setAnnounced('');
    onFailure(undefined);
    change.then(
      () => setAnnounced(messages.viewSaved(view.name)),
      (error: unknown) => onFailure(`${messages.viewChangeFailed} ${readFailure(error).message}`),
    );
  };
  const item = (label: string, onClick: () => void, variant?: string): ReactNode => (
    <Menu.Item className="rc-menu-item" data-variant={variant} onClick={onClick}>
      {label}
    </Menu.Item>
  );
  // A click, unlike a change of value, also reopens the active view and so undoes its edits.
  const choice = (id: string | null, name: string): ReactNode => (
    <Menu.RadioItem key={id} className="rc-menu-item rc-view" value={id} closeOnClick onClick={() => views.open(id)}>
      <Icon name="copied" />
      <bdi className="rc-menu-label">{name}</bdi>{' '}
      {id !== null && id === views.defaultId && <small>{messages.viewIsDefault}</small>}
    </Menu.RadioItem>
  );
  const separator = <Menu.Separator className="rc-views-separator" />;
  return (
    <>
      <DropdownMenu button={button} trigger={trigger} opening={opening}>
        {views.all.length > 0 && (
          <>
            <Menu.RadioGroup value={active?.id ?? null}>
              {choice(null, messages.noView)}
              {views.all.map(({ id, name }) => choice(id, name))}
            </Menu.RadioGroup>
            {separator}
          </>
        )}
        {item(messages.saveView, () => ask({ type: 'create' }))}
        {active && (
          <>
            {item(messages.updateView, () => report(active, views.update(active.id)))}
            {item(messages.renameView, () => ask({ type: 'rename', view: active }))}
            {item(isDefault ? messages.removeViewDefault : messages.makeViewDefault, () =>
              report(active, views.setDefault(active.id, !isDefault)),
            )}
            {separator}
            {item(messages.deleteView, () => ask({ type: 'delete', view: active }), 'danger')}
          </>
        )}
      </DropdownMenu>
      <span className="rc-unseen" aria-live="polite">
        {announced}
      </span>
      {dialog && (
        <ViewDialog
          {...dialog}
          views={views}
          onClose={(outcome = '') => {
            setDialog(undefined);
            setAnnounced(outcome);
          }}
        />
      )}
    </>
  );
}
