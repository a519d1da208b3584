'use client';

import { DataTable, useDataTable } from '@rowcall/ui';
import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.tsx';
import { useLanguage } from '../appearance/language.ts';
import { catalog } from './catalog.ts';

export function AirportsTable(): ReactNode {
  const table = useDataTable(trpc, 'airports');
  const { translate } = useLanguage();
  return (
    <DataTable
      table={table}
      label={catalog.airports.title}
      nullText={translate('Not listed')}
      renderToolbar={({ defaultRender }) => (
        <>
          {defaultRender()}
          <button
            type="button"
            className="rc-button"
            data-variant="outline"
            onClick={() => table.update({ sort: [{ id: 'departures', desc: true }] })}
          >
            {translate('Busiest first')}
          </button>
        </>
      )}
      renderEmpty={({ defaultRender }) => (
        <>
          {defaultRender()}
          <small>{translate('The search finds codes, names and cities.')}</small>
        </>
      )}
    />
  );
}
