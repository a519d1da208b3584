import { Menu } from '@base-ui/react/menu';
import type { SavedView } from '@rowcall/tables/protocol';
import { type ComponentProps, type ReactNode, useRef, useState } from 'react';
import { readFailure, tellFailure } from '../../base/failures/read-failure.ts';
import { whileOnline } from '../../base/failures/while-online.ts';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishViewMenuMessages } from '../../base/locale/words/view-menu.ts';
import { DropdownMenu } from '../../base/overlays/dropdown-menu.tsx';
import type { Opening } from '../../base/overlays/lazy-trigger.tsx';
import type { SavedViews } from '../../model/views/use-views.ts';
import type { Notice } from '../actions/notices.tsx';
import { ViewDialog, type ViewTask } from './view-dialog.tsx';

interface ViewsMenuProps {
  views: SavedViews;
  button: ComponentProps<'button'>;
  opening: Opening;
  /** Tells this table's unfinished input from another's. */
  scope: string | undefined;
  /** `undefined` takes an earlier notice back. */
  onNotice(notice?: Notice): void;
}

export function ViewsMenu({ views, button, opening, scope, onNotice }: ViewsMenuProps): ReactNode {
  const locale = useLocaleWith(englishViewMenuMessages);
  const { messages } = locale;
  const trigger = useRef<HTMLButtonElement>(null);
  const [dialog, setDialog] = useState<{ task: ViewTask; trigger: HTMLElement | null }>();
  const { active } = views;
  const isDefault = active?.id === views.defaultId;

  const ask = (task: ViewTask): void => setDialog({ task, trigger: trigger.current });
  const change = (label: string, view: SavedView, send: () => Promise<void>): ReactNode =>
    item(label, () => {
      onNotice();
      whileOnline(send).then(
        () => onNotice({ tone: 'success', text: messages.viewSaved(view.name) }),
        (error: unknown) => {
          const text = tellFailure(readFailure(error, locale), messages.viewChangeFailed, label, locale);
          onNotice({ tone: 'danger', text });
        },
      );
    });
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
            {change(messages.updateView, active, () => views.update(active.id))}
            {item(messages.renameView, () => ask({ type: 'rename', view: active }))}
            {change(isDefault ? messages.removeViewDefault : messages.makeViewDefault, active, () =>
              views.setDefault(active.id, !isDefault),
            )}
            {separator}
            {item(messages.deleteView, () => ask({ type: 'delete', view: active }), 'danger')}
          </>
        )}
      </DropdownMenu>
      {dialog && (
        <ViewDialog
          {...dialog}
          views={views}
          scope={scope}
          onNotice={onNotice}
          onClose={() => setDialog((current) => (current === dialog ? undefined : current))}
        />
      )}
    </>
  );
}
