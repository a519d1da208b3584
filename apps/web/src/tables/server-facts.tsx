import type { AppRouter } from '@rowcall/demo-api';
import type { inferRouterOutputs } from '@trpc/server';
import type { ReactNode } from 'react';

type ServerRow = inferRouterOutputs<AppRouter>['tables']['servers']['rows'][number];

export function ServerFacts({ server }: { server: ServerRow }): ReactNode {
  const facts = {
    Status: server.status,
    Address: server.ip,
    Owner: server._owner_name,
    Team: server._owner_team_name ?? 'None',
    Tags: server._tags_name.join(', ') || 'None',
    'Bytes sent': server.bytesSent.toLocaleString('en-US'),
  };
  return (
    <dl className="facts">
      {Object.entries(facts).map(([term, fact]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{fact}</dd>
        </div>
      ))}
    </dl>
  );
}
