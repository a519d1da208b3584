import { render, screen } from '@testing-library/react';
import type { ReactNode } from 'react';
import { expect, test, vi } from 'vitest';
import { type KindRenderer, TableProvider } from '../../index.ts';
import { FixedTable } from '../../testing/fixed-table.tsx';
import { column } from '../../testing/parts-api.tsx';

const weight: KindRenderer = ({ column, defaultRender }) => (
  <>
    {defaultRender()} {String(column.props.unit)}
  </>
);
const columns = [column('a', ['parcel', 'weight', 'number'], { props: { unit: 'kg' } })];
const rows = [
  { _key: 1, a: 1200 },
  { _key: 2, a: null },
];

test('nested providers merge, and a kind falls back along its ancestors', () => {
  render(
    <TableProvider locale="de-DE" kinds={{ weight, number: () => 'outer' }} messages={{ nullValue: 'leer' }}>
      <TableProvider kinds={{ number: ({ defaultRender }) => <>~{defaultRender()}</> }} messages={{ yes: 'Ja' }}>
        <FixedTable columns={columns} rows={rows} />
      </TableProvider>
    </TableProvider>,
  );
  expect(screen.getAllByRole('cell').map((cell) => cell.textContent)).toEqual(['~1.200 kg', 'leer']);
});

test('registrations written inline do not draw the cells again', () => {
  const counted = vi.fn(weight);
  const draw = (): ReactNode => (
    <TableProvider kinds={{ weight: counted }} messages={{ yes: 'Ja' }}>
      <FixedTable columns={columns} rows={rows} nullText="none" />
    </TableProvider>
  );
  render(draw()).rerender(draw());
  expect(counted).toHaveBeenCalledTimes(1);
});

test('a handler runs again only when its value changes, and is cleaned up', () => {
  const log: string[] = [];
  const draw = (app: Record<string, unknown>): ReactNode => (
    <TableProvider
      settings={{
        live: () => {
          log.push('start');
          return () => void log.push('stop');
        },
      }}
    >
      <FixedTable columns={columns} rows={rows} app={app} />
    </TableProvider>
  );
  const { rerender, unmount } = render(draw({ live: { id: 1n, since: new Date(0) }, unhandled: 1 }));
  rerender(draw({ live: { since: new Date(0), id: 1n } }));
  expect(log).toEqual(['start']);
  rerender(draw({ live: { since: new Date(1), id: 1n } }));
  rerender(draw({}));
  rerender(draw({ live: false }));
  unmount();
  expect(log).toEqual(['start', 'stop', 'start', 'stop', 'start', 'stop']);
});

test("a handler gets its value, and a refresh of the table's current query", () => {
  const [live, stale, current] = [vi.fn(), vi.fn(), vi.fn()];
  const draw = (refetch: () => void): ReactNode => (
    <TableProvider settings={{ live }}>
      <FixedTable columns={columns} rows={rows} app={{ live: 'servers' }} refetch={refetch} />
    </TableProvider>
  );
  render(draw(stale)).rerender(draw(current));
  const { value, refresh } = live.mock.calls[0]?.[0] ?? {};
  refresh();
  expect([value, stale.mock.calls.length, current.mock.calls.length]).toEqual(['servers', 0, 1]);
});
