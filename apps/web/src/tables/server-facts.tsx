'use client';

import type { AppRouter } from '@rowcall/demo-api';
import type { inferRouterOutputs } from '@trpc/server';
import type { ReactNode } from 'react';
import { useLanguage } from '../appearance/language.ts';

type ServerRow = inferRouterOutputs<AppRouter>['tables']['servers']['rows'][number];

export function ServerFacts({ server }: { server: ServerRow }): ReactNode {
  const { locale, translate } = useLanguage();
  const facts = {
    Status: translate(server.status.replace(/^./, (initial) => initial.toUpperCase())),
    Address: server.ip,
    Owner: server._owner_name === 'Unassigned' ? translate('Unassigned') : server._owner_name,
    Team: server._owner_team_name ?? translate('None'),
    Tags: server._tags_name.join(', ') || translate('None'),
    'Bytes sent': server.bytesSent.toLocaleString(locale),
  };
  return (
    <dl className="facts">
      {Object.entries(facts).map(([term, fact]) => (
        <div key={term}>
          <dt>{translate(term)}</dt>
          <dd>{fact}</dd>
        </div>
      ))}
    </dl>
  );
}
