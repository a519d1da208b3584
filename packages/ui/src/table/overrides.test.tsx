import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { type ReactNode, useState } from 'react';
import { createPortal } from 'react-dom';
import { expect, test, vi } from 'vitest';
import { FixedTable } from '../testing/fixed-table.tsx';
import { column } from '../testing/parts-api.tsx';

const columns = [column('_owner_name', ['text'], { id: 'owner.name' }), column('size', ['number'])];
const row = { _key: 1, _owner_name: 'storage', size: 1200 };
const table = { columns, rows: [row] };
const texts = (role: string): string[] => screen.getAllByRole(role).map((element) => element.textContent);

test("a column's cell renderer comes before renderCell, which can draw the default", () => {
  const own = vi.fn(() => 'own');
  render(
    <FixedTable
      {...table}
      cellRenderers={{ _owner_name: own }}
      renderCell={({ defaultRender }) => <>[{defaultRender()}]</>}
    />,
  );
  expect(texts('cell')).toEqual(['own', '[1,200]']);
  expect(own).toHaveBeenCalledWith(
    expect.objectContaining({ row, value: 'storage', column: columns[0], displays: [], rowIndex: 0 }),
  );
});

test("a column's header renderer comes before renderHeader, and can sort", async () => {
  const onStateChange = vi.fn();
  render(
    <FixedTable
      {...table}
      onStateChange={onStateChange}
      headerRenderers={{
        _owner_name: ({ sortState, onSort }) => (
          <button type="button" onClick={() => onSort()}>{`sorted: ${sortState.active}`}</button>
        ),
      }}
      renderHeader={({ index, defaultRender }) => (
        <>
          {index} {defaultRender()}
        </>
      )}
    />,
  );
  expect(texts('columnheader')).toEqual(['sorted: false', '1 size']);
  await userEvent.click(screen.getByText('sorted: false'));
  expect(onStateChange).toHaveBeenCalledWith({ sort: [{ id: 'owner.name', desc: false }] });
});

function useCounter(label: string): ReactNode {
  const [count, setCount] = useState(0);
  return <button type="button" onClick={() => setCount(count + 1)}>{`${label} ${count}`}</button>;
}

test('an inline renderer keeps its hooks and focus, and sees new props', async () => {
  const draw = (label: string): ReactNode => (
    <FixedTable {...table} cellRenderers={{ size: () => useCounter(label) }} renderRow={({ children }) => children} />
  );
  const { rerender } = render(draw('before'));
  await userEvent.click(screen.getByText('before 0'));
  rerender(draw('after'));
  expect(document.activeElement?.textContent).toBe('after 1');
});

test('rows are not drawn again for an inline map, class name or click handler', () => {
  const size = vi.fn(() => null);
  const draw = (): ReactNode => (
    <FixedTable {...table} cellRenderers={{ size }} rowClassName={({ size }) => `size-${size}`} onRowClick={() => {}} />
  );
  render(draw()).rerender(draw());
  expect(size).toHaveBeenCalledTimes(1);
  expect(screen.getAllByRole('row')[1]?.className).toBe('rc-row size-1200');
});

test('renderRow adds to a row', () => {
  render(
    <FixedTable
      {...table}
      renderRow={({ children, rowIndex, columnCount }) => (
        <>
          {children}
          <tr>
            <td>{`${rowIndex}/${columnCount}`}</td>
          </tr>
        </>
      )}
    />,
  );
  expect(texts('cell')).toEqual(['storage', '1,200', '0/2']);
});

test('the empty state, toolbar and pagination can be wrapped or replaced', () => {
  render(
    <FixedTable
      columns={columns}
      rows={[]}
      emptyText="Nothing"
      renderEmpty={({ defaultRender }) => <aside>{defaultRender()} yet</aside>}
      renderToolbar={({ defaultRender }) => <form aria-label="Tools">{defaultRender()}</form>}
      renderPagination={({ table }) => <h2>{table.paging.page}</h2>}
    />,
  );
  expect([texts('complementary'), texts('heading')]).toEqual([['Nothing yet'], ['1']]);
  expect(screen.getByRole('form').contains(screen.getByRole('searchbox'))).toBe(true);
  expect(screen.queryByRole('navigation')).toBeNull();
});

test('nullText stands for NULL, even when it is empty', () => {
  render(<FixedTable columns={columns} rows={[{ _key: 1, _owner_name: null, size: 0 }]} nullText="" />);
  expect(texts('cell')).toEqual(['', '0']);
});

test('a row answers to a click, Enter and Space, but not for its controls or portals', async () => {
  const onRowClick = vi.fn();
  const size = (): ReactNode => (
    <>
      <button type="button">
        <b>control</b>
      </button>
      {createPortal(<p>portal</p>, document.body)}
    </>
  );
  render(<FixedTable {...table} cellRenderers={{ size }} onRowClick={onRowClick} />);
  await userEvent.click(screen.getByText('portal'));
  await userEvent.click(screen.getByText('control'));
  await userEvent.keyboard('{Enter}');
  expect(onRowClick).not.toHaveBeenCalled();
  await userEvent.tab({ shift: true });
  await userEvent.keyboard('{Enter} ');
  await userEvent.click(screen.getByText('storage'));
  expect(onRowClick.mock.calls.map(([clicked]) => clicked)).toEqual([row, row, row]);
});
