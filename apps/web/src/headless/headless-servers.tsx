'use client';

import { TableCell, useDataTable } from '@rowcall/ui';
import { Fragment, type ReactNode } from 'react';
import { trpc } from '../api/trpc.tsx';
import { ServerFacts } from '../tables/server-facts.tsx';
import './headless.css';

const arrows = { asc: ' ↑', desc: ' ↓' };

/** Nothing here is Rowcall's but the hook and `TableCell`. The rest is TanStack Table's own API. */
export function HeadlessServers(): ReactNode {
  const { instance: table, error, paging } = useDataTable(trpc, 'servers', { canGroup: false });
  const status = table.getColumn('status');
  const wanted = status?.getFilterValue() as { eq?: string } | undefined;
  return (
    <div className="headless rc-theme">
      <div className="headless-bar">
        <search>
          <form action={(form) => table.setGlobalFilter(form.get('search'))}>
            <input
              key={table.state.globalFilter}
              name="search"
              type="search"
              aria-label="Search"
              placeholder="Search, then Enter"
              defaultValue={table.state.globalFilter}
            />
          </form>
        </search>
        <select
          aria-label="Status"
          value={wanted?.eq ?? ''}
          onChange={({ target }) => status?.setFilterValue(target.value)}
        >
          <option value="">Any status</option>
          {status?.columnDef.meta?.choices?.map(({ value, label }) => (
            <option key={label} value={String(value)}>
              {label}
            </option>
          ))}
        </select>
        <details>
          <summary>Columns</summary>
          {table.getAllLeafColumns().map((column) => (
            <label key={column.id}>
              <input type="checkbox" checked={column.getIsVisible()} onChange={column.getToggleVisibilityHandler()} />
              {column.columnDef.meta?.label}
            </label>
          ))}
        </details>
      </div>
      {error && <p role="alert">The rows could not be loaded.</p>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard. */}
      <section aria-label="Servers" tabIndex={0}>
        <table>
          <thead>
            {table.getHeaderGroups().map((group) => (
              <tr key={group.id}>
                <th>
                  <input
                    type="checkbox"
                    aria-label="Select page"
                    checked={table.getIsAllPageRowsSelected()}
                    onChange={table.getToggleAllPageRowsSelectedHandler()}
                  />
                  <span className="rc-unseen">Selection</span>
                </th>
                {group.headers.map((header) => {
                  const sorted = header.column.getIsSorted();
                  return (
                    <th key={header.id}>
                      <button
                        type="button"
                        disabled={!header.column.getCanSort()}
                        onClick={header.column.getToggleSortingHandler()}
                      >
                        <table.FlexRender header={header} />
                        {sorted && arrows[sorted]}
                      </button>
                    </th>
                  );
                })}
              </tr>
            ))}
          </thead>
          <tbody>
            {table.getRowModel().rows.map((row) => (
              <Fragment key={row.id}>
                <tr>
                  <td>
                    <input
                      type="checkbox"
                      aria-label={`Select ${row.original.name}`}
                      checked={row.getIsSelected()}
                      disabled={!row.getCanSelect()}
                      onChange={row.getToggleSelectedHandler()}
                    />
                    <button
                      type="button"
                      aria-label={`Details of ${row.original.name}`}
                      aria-expanded={row.getIsExpanded()}
                      onClick={row.getToggleExpandedHandler()}
                    >
                      {row.getIsExpanded() ? '−' : '+'}
                    </button>
                  </td>
                  {row.getVisibleCells().map((cell) => (
                    <td key={cell.id} data-column={cell.column.id}>
                      <TableCell cell={cell} />
                    </td>
                  ))}
                </tr>
                {row.getIsExpanded() && (
                  <tr>
                    <td colSpan={row.getVisibleCells().length + 1}>
                      <ServerFacts server={row.original} />
                    </td>
                  </tr>
                )}
              </Fragment>
            ))}
          </tbody>
        </table>
      </section>
      <div className="headless-bar">
        <p role="status">
          {table.getSelectedRowIds().length} selected · page {table.state.pagination.pageIndex + 1}
          {paging.pageCount && ` of ${paging.pageCount}`}
        </p>
        <button type="button" disabled={!table.getCanPreviousPage()} onClick={() => table.previousPage()}>
          Previous
        </button>
        <button type="button" disabled={!table.getCanNextPage()} onClick={() => table.nextPage()}>
          Next
        </button>
      </div>
    </div>
  );
}
