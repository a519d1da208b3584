import type { SavedView } from '@rowcall/tables/protocol';
import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { readFailure, tellFailure } from '../../base/failures/read-failure.ts';
import { whileOnline } from '../../base/failures/while-online.ts';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishChangeMessages } from '../../base/locale/words/changes.ts';
import { englishViewMenuMessages } from '../../base/locale/words/view-menu.ts';
import { DialogButtons } from '../../base/overlays/dialog-buttons.tsx';
import { forgetInput, KeptInput } from '../../base/overlays/kept-input.tsx';
import { Modal } from '../../base/overlays/modal.tsx';
import { useOverdue } from '../../base/overlays/use-overdue.ts';
import { toJson } from '../../base/values/to-json.ts';
import type { SavedViews } from '../../model/views/use-views.ts';
import type { Notice } from '../actions/notices.tsx';

export type ViewTask = { type: 'create'; view?: undefined } | { type: 'rename' | 'delete'; view: SavedView };

interface ViewDialogProps {
  task: ViewTask;
  views: SavedViews;
  trigger: HTMLElement | null;
  scope: string | undefined;
  onNotice(notice: Notice): void;
  onClose(): void;
}

/** The server's limit. */
const MAX_NAME = 100;

/** Asks for a view's name, or whether to delete it. It stays open until the server has answered. */
export function ViewDialog({ task, views, trigger, scope, onNotice, onClose }: ViewDialogProps): ReactNode {
  const locale = useLocaleWith({ ...englishViewMenuMessages, ...englishChangeMessages });
  const { messages } = locale;
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState(task.view?.name ?? '');
  const [isDefault, setIsDefault] = useState(false);
  const [mistake, setMistake] = useState<string>();
  const [failure, setFailure] = useState<string>();
  const [pending, setPending] = useState(false);
  const isOverdue = useOverdue(pending);
  const isOpen = useRef(true);
  useEffect(() => {
    isOpen.current = true;
    return () => {
      isOpen.current = false;
    };
  }, []);
  const deletes = task.type === 'delete';
  const draft = toJson([scope, 'view', task.type, task.view?.id]);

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
    const change = (): Promise<void> => {
      if (!task.view) return views.create(name, { isDefault });
      return deletes ? views.remove(task.view.id) : views.rename(task.view.id, name);
    };
    whileOnline(change).then(
      () => {
        forgetInput(draft);
        onNotice({ tone: 'success', text: deletes ? messages.viewDeleted(name) : messages.viewSaved(name) });
        onClose();
      },
      (error: unknown) => {
        const text = tellFailure(readFailure(error, locale), messages.viewChangeFailed, texts.title, locale);
        setPending(false);
        setFailure(text);
        if (!isOpen.current) onNotice({ tone: 'danger', text });
      },
    );
  };
  const cancel = (): void => {
    if (!pending || isOverdue) onClose();
  };
  const startOver = (): void => {
    setTyped(task.view?.name ?? '');
    setIsDefault(false);
    setMistake(undefined);
  };
  const verbs = {
    create: messages.viewSaveButton,
    rename: messages.viewRenameButton,
    delete: messages.viewDeleteButton,
  };
  const texts = {
    create: { title: messages.saveView, description: messages.saveViewHint },
    rename: { title: messages.renameView },
    delete: { title: messages.deleteView, description: messages.deleteViewQuestion(typed), tone: 'danger' },
  }[task.type];
  return (
    <Modal {...texts} purpose={deletes ? 'question' : 'form'} trigger={trigger} onClose={cancel}>
      <KeptInput id={draft} onStartOver={startOver}>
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
                onChange={(event) => {
                  setTyped(event.target.value);
                  setMistake(undefined);
                }}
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
            label={verbs[task.type]}
            isOverdue={isOverdue}
            tone={deletes ? 'danger' : undefined}
            pending={pending}
            onCancel={cancel}
          />
        </form>
      </KeptInput>
    </Modal>
  );
}
