'use client';

import { DataTable, useDataTable } from '@rowcall/ui';
import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.tsx';
import { catalog } from './catalog.ts';
import { PageJump } from './page-jump.tsx';

export function FlightsTable(): ReactNode {
  const table = useDataTable(trpc, 'flights');
  return (
    <DataTable
      table={table}
      label={catalog.flights.title}
      filterLayout="header"
      rowClassName={({ delay }) => delay >= 120 && 'very-late'}
      renderPagination={({ table: { paging, update }, defaultRender }) => (
        <>
          {defaultRender()}
          <PageJump pageCount={paging.pageCount} onJump={(page) => update({ page })} />
        </>
      )}
    />
  );
}
