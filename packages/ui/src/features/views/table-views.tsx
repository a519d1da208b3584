'use client';

import { type ReactNode, useContext, useEffect } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import { LazyTrigger } from '../../base/overlays/lazy-trigger.tsx';
import type { Keyed } from '../../base/values/row-id.ts';
import { useStableCallback } from '../../base/values/use-stable.ts';
import type { PartProps } from '../../model/table-model.ts';
import { RunnerContext } from '../actions/action-context.ts';

function loadMenu(): Promise<typeof import('./views-menu.tsx')> {
  return import('./views-menu.tsx');
}

/**
 * The menu of saved views, for a table with a store. With or without one, it says when preferences were not saved.
 *
 * @example
 * <TableViews table={table} />
 */
export function TableViews<Row extends Keyed>({ table }: PartProps<Row>): ReactNode {
  const { views, scope, storageProblem: problem } = table;
  const { messages } = useLocale();
  const { notify, reportLoadError = console.error } = useContext(RunnerContext) ?? {};
  const error = problem?.error;
  const text = problem?.during === 'save' ? messages.preferencesSaveFailed : messages.viewsLoadFailed;
  const retry = useStableCallback(problem?.retry);
  useEffect(() => {
    if (!error) return;
    notify?.('storage', { tone: 'danger', text, retry, className: 'rc-views-problem' });
    return () => notify?.('storage');
  }, [error, text, retry, notify]);
  if (!views) return null;
  const button = {
    className: 'rc-button rc-action rc-views',
    'data-variant': 'default',
    'data-active': views.active && '',
    children: (
      <>
        <Icon name="views" />
        <span className="rc-collapsible">
          {messages.views} {views.active && <bdi className="rc-view-name">{views.active.name}</bdi>}{' '}
          {views.isEdited && <small>{messages.viewIsEdited}</small>}
        </span>
        <Icon name="expand" />
      </>
    ),
  };
  return (
    <LazyTrigger load={loadMenu} popup="menu" button={button} onError={reportLoadError}>
      {({ ViewsMenu }, opening) => (
        <ViewsMenu {...{ views, scope, button, opening }} onNotice={(notice) => notify?.('views', notice)} />
      )}
    </LazyTrigger>
  );
}
