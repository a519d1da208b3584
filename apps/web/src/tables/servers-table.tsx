'use client';

import { DataTable, useDataTable } from '@rowcall/ui';
import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.tsx';
import { useLanguage } from '../appearance/language.ts';
import { icons } from '../cells/icons.tsx';
import { catalog } from './catalog.ts';
import { ServerFacts } from './server-facts.tsx';

export function ServersTable(): ReactNode {
  const table = useDataTable(trpc, 'servers');
  const { translate } = useLanguage();
  return (
    <DataTable
      table={table}
      label={catalog.servers.title}
      filterLayout="header"
      dialogs={{ details: ({ row }) => row && <ServerFacts server={row} /> }}
      cellRenderers={{
        _owner_name: ({ value, row }) =>
          row._owner_team_name === null ? (
            <span className="muted">{value}</span>
          ) : (
            <span title={`${translate('Team')}: ${row._owner_team_name}`}>{value}</span>
          ),
      }}
      headerRenderers={{
        monitored: ({ column, sortState, onSort }) => (
          <button
            type="button"
            className="rc-sort"
            title={translate(column.label)}
            aria-label={translate(column.label)}
            onClick={(event) => onSort(column.id, { add: event.shiftKey })}
          >
            <icons.eye />
            {sortState.active && (sortState.direction === 'asc' ? '↑' : '↓')}
          </button>
        ),
      }}
    />
  );
}
