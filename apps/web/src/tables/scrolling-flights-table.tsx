'use client';

import { DataTable, useDataTable } from '@rowcall/ui';
import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.tsx';
import { catalog } from './catalog.ts';

export function ScrollingFlightsTable(): ReactNode {
  const table = useDataTable(trpc, 'flights', { paging: 'infinite' });
  return <DataTable table={table} label={catalog.flights.title} filterLayout="header" striped />;
}
