import type { SavedView } from '@rowcall/tables/protocol';
import { type ReactNode, useId, useRef, useState } from 'react';
import { readFailure } from '../../base/failures/read-failure.ts';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishViewMenuMessages } from '../../base/locale/words/view-menu.ts';
import { DialogButtons } from '../../base/overlays/dialog-buttons.tsx';
import { Modal } from '../../base/overlays/modal.tsx';
import type { SavedViews } from '../../model/views/use-views.ts';

export type ViewTask = { type: 'create'; view?: undefined } | { type: 'rename' | 'delete'; view: SavedView };

interface ViewDialogProps {
  task: ViewTask;
  views: SavedViews;
  trigger: HTMLElement | null;
  /** `outcome` says what was done, if anything. */
  onClose(outcome?: string): void;
}

/** The server's limit. */
const MAX_NAME = 100;

/** Asks for a view's name, or whether to delete it. It stays open until the server has answered. */
export function ViewDialog({ task, views, trigger, onClose }: ViewDialogProps): ReactNode {
  const { messages } = useLocaleWith(englishViewMenuMessages);
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState(task.view?.name ?? '');
  const [isDefault, setIsDefault] = useState(false);
  const [mistake, setMistake] = useState<string>();
  const [failure, setFailure] = useState<string>();
  const [pending, setPending] = useState(false);
  const deletes = task.type === 'delete';

  const submit = (): void => {
    const name = typed.trim();
    const isTaken = views.all.some((view) => view.name === name && view.id !== task.view?.id);
    const found = name === '' ? messages.viewNameMissing : isTaken ? messages.viewNameTaken : undefined;
    setMistake(found);
    setFailure(undefined);
    if (found) {
      field.current?.focus();
      return;
    }
    setPending(true);
    const change = !task.view
      ? views.create(name, { isDefault })
      : deletes
        ? views.remove(task.view.id)
        : views.rename(task.view.id, name);
    change.then(
      () => onClose(deletes ? messages.viewDeleted(name) : messages.viewSaved(name)),
      (error: unknown) => {
        setPending(false);
        setFailure(`${messages.viewChangeFailed} ${readFailure(error).message}`);
      },
    );
  };
  const cancel = (): void => {
    if (!pending) onClose();
  };
  const texts = {
    create: { title: messages.saveView, description: messages.saveViewHint },
    rename: { title: messages.renameView },
    delete: { title: messages.deleteView, description: messages.deleteViewQuestion(typed), tone: 'danger' },
  }[task.type];
  return (
    <Modal {...texts} purpose={deletes ? 'question' : 'form'} trigger={trigger} onClose={cancel}>
      <form
        className="rc-form"
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          // React would pass the event on to a form of the app's around the table.
          event.stopPropagation();
          if (!pending) submit();
        }}
      >
        {!deletes && (
          <div className="rc-field" data-type="text">
            <label htmlFor={id}>{messages.viewName}</label>
            <input
              ref={field}
              id={id}
              type="text"
              autoComplete="off"
              maxLength={MAX_NAME}
              aria-required
              aria-invalid={mistake !== undefined}
              aria-describedby={mistake && `${id}-error`}
              value={typed}
              onChange={(event) => setTyped(event.target.value)}
            />
            {mistake && (
              <small id={`${id}-error`} role="alert">
                {mistake}
              </small>
            )}
          </div>
        )}
        {task.type === 'create' && (
          <div className="rc-field" data-type="boolean">
            <label htmlFor={`${id}-default`}>{messages.viewOpensByDefault}</label>
            <input
              id={`${id}-default`}
              type="checkbox"
              checked={isDefault}
              onChange={(event) => setIsDefault(event.target.checked)}
            />
          </div>
        )}
        {failure && (
          <p className="rc-problem" role="alert">
            {failure}
          </p>
        )}
        <DialogButtons
          action={{ name: task.type, label: texts.title, context: 'global', type: 'mutation', kinds: [] }}
          label={deletes ? messages.viewDeleteButton : messages.viewSaveButton}
          tone={deletes ? 'danger' : undefined}
          pending={pending}
          onCancel={cancel}
        />
      </form>
    </Modal>
  );
}
