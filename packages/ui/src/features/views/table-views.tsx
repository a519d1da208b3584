'use client';

import { type ReactNode, useState } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import { LazyTrigger } from '../../base/overlays/lazy-trigger.tsx';
import type { Keyed } from '../../base/values/row-id.ts';
import type { PartProps } from '../../model/table-model.ts';

function loadMenu(): Promise<typeof import('./views-menu.tsx')> {
  return import('./views-menu.tsx');
}

/** The menu of saved views, for a table with a store. With or without one, it says when preferences were not saved. */
export function TableViews<Row extends Keyed>({ table }: PartProps<Row>): ReactNode {
  const { views, storageProblem } = table;
  const { messages } = useLocale();
  const [failure, setFailure] = useState<string>();
  const [dismissed, setDismissed] = useState<unknown>();
  const problem = storageProblem?.error === dismissed ? null : storageProblem;
  const told =
    failure ?? (problem && (problem.during === 'save' ? messages.preferencesSaveFailed : messages.viewsLoadFailed));
  const button = {
    className: 'rc-button rc-action rc-views',
    'data-variant': 'default',
    'data-active': views?.active && '',
    children: (
      <>
        {messages.views} {views?.active && <bdi className="rc-view-name">{views.active.name}</bdi>}{' '}
        {views?.isEdited && <small>{messages.viewIsEdited}</small>}
        <Icon name="expand" />
      </>
    ),
  };
  return (
    <>
      {views && (
        <LazyTrigger load={loadMenu} popup="menu" button={button} onError={() => setFailure(messages.viewsLoadFailed)}>
          {({ ViewsMenu }, opening) => (
            <ViewsMenu views={views} button={button} opening={opening} onFailure={setFailure} />
          )}
        </LazyTrigger>
      )}
      {told && (
        <div className="rc-problem rc-views-problem">
          <span role="alert">{told}</span>
          {!failure && (
            <button type="button" className="rc-button rc-action" onClick={problem?.retry}>
              {messages.retry}
            </button>
          )}
          <button
            type="button"
            className="rc-button"
            aria-label={messages.dismiss}
            onClick={() => (failure ? setFailure(undefined) : setDismissed(problem?.error))}
          >
            <Icon name="close" />
          </button>
        </div>
      )}
    </>
  );
}
