'use client';

import { DataTable, useDataTable } from '@rowcall/ui';
import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.tsx';
import type { DemoTableName } from './catalog.ts';

export function DemoTable({ name, label }: { name: DemoTableName; label: string }): ReactNode {
  const table = useDataTable(trpc, name);
  return <DataTable table={table} label={label} />;
}
