'use client';

import { DataTable, useDataTable } from '@rowcall/ui';
import type { ReactNode } from 'react';
import { trpc } from '../api/trpc.tsx';
import { networkOptions } from './network-options.ts';

const slim = { compact: true, filterLayout: 'none', pageSizeSelector: false } as const;

export function NetworkTables(): ReactNode {
  const airports = useDataTable(trpc, 'airports', networkOptions.airports);
  const flights = useDataTable(trpc, 'flights', networkOptions.flights);
  const { filters } = flights.state;
  const origin = filters?.['origin.iata']?.eq;
  return (
    <div className="pair">
      <div>
        <h2>Airports</h2>
        <DataTable
          table={airports}
          label="Airports"
          {...slim}
          hiddenColumns={['name']}
          selectable={false}
          striped
          onRowClick={({ iata }) =>
            flights.update({ filters: { ...filters, 'origin.iata': iata === origin ? {} : { eq: iata } } })
          }
          renderRow={({ row, columnCount, children }) => (
            <>
              {children}
              {row.iata === origin && (
                <tr className="details">
                  <td colSpan={columnCount}>Showing the flights from {row.name}.</td>
                </tr>
              )}
            </>
          )}
        />
      </div>
      <div>
        <h2>Flights</h2>
        <DataTable
          table={flights}
          label="Flights"
          {...slim}
          visibleColumns={['date', 'delay', 'distance', '_origin_iata', '_destination_iata']}
          bordered
        />
      </div>
    </div>
  );
}
