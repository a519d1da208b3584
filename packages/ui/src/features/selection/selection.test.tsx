import { screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { TRPCError } from '@trpc/server';
import { expect, test, vi } from 'vitest';
import { action } from '../../testing/actions-api.tsx';
import { archive, openActions, press, tick } from '../../testing/open-actions.tsx';

const first = 9007199254740992n;
const archiveAs = async (reason: string): Promise<void> => {
  await press('archive');
  await userEvent.type(await screen.findByLabelText('Reason'), `${reason}{Enter}`);
};

test('a tick survives paging and sorting, and a successful batch clears it', async () => {
  const { mutations } = await openActions({ actions: [archive] });
  await tick(1);
  expect(screen.getByLabelText<HTMLInputElement>('Select page').indeterminate).toBe(true);
  await press('name');
  await press('Next page');
  await screen.findByText('part 3');
  expect(screen.queryAllByRole('checkbox', { checked: true })).toEqual([]);
  await archiveAs('old');
  expect((await screen.findByText('archive: done. 2 rows affected. 1 skipped.')).role).toBe('status');
  expect(mutations).toEqual([{ shop: 'north', selection: { keys: [first] }, input: { reason: 'old' } }]);
  expect(screen.queryByText('1 selected')).toBeNull();
});

test('a shift-click ticks a range', async () => {
  history.replaceState(null, '', '/?size=5');
  await openActions({ actions: [archive] });
  await tick(1);
  const user = userEvent.setup();
  await user.keyboard('{Shift>}');
  await user.click(screen.getByLabelText('Select row part 4'));
  screen.getByText('4 selected');
});

test.each([undefined, null, { value: 3, exact: false }])(
  'with the count %j, all matching sends the query and an exact number',
  async (count) => {
    history.replaceState(null, '', '/?q=part');
    const { mutations } = await openActions({ actions: [archive], count });
    await press('Select page', 'checkbox');
    await press('Select all 5 matching');
    await tick(1);
    await archiveAs('old');
    await screen.findByText(/done/);
    expect(mutations).toMatchObject([
      { selection: { matching: { search: 'part' }, except: [first], expectedCount: 4 } },
    ]);
  },
);

test('a change of search cancels the selection', async () => {
  await openActions({ actions: [archive] });
  await tick(1);
  await press('Select all 5 matching');
  await userEvent.type(screen.getByRole('searchbox'), 'part{Enter}');
  expect(screen.queryByText(/selected/)).toBeNull();
});

test('when no rows match any longer, it says so and the selection ends', async () => {
  const { server } = await openActions({ actions: [archive] });
  server.error = new TRPCError({ code: 'CONFLICT', message: 'The count is now 0.' });
  await tick(1);
  await press('Select all 5 matching');
  await archiveAs('old');
  expect((await screen.findByRole('alert')).textContent).toContain('went from 5 to 0.');
  expect(screen.queryByText(/selected/)).toBeNull();
});

test('a batch link gets the identifiers of each column, and is disabled under all matching', async () => {
  await openActions({
    actions: [action('print', 'batch', 'link', { href: '/print?a=1#top', parameter: 'ids[]' })],
    settings: { checkboxes: [{ parameter: 'id' }, { parameter: 'host', label: 'Notify' }] },
  });
  await press('Select page', 'checkbox');
  await press('Select row part 2 (Notify)', 'checkbox');
  expect(screen.getByRole('link').getAttribute('href')).toBe(
    `/print?a=1&ids%5B%5D=${first}&ids%5B%5D=${first + 1n}&host=part+2#top`,
  );
  await press('Select all 5 matching');
  screen.getByRole('button', { name: 'print', description: /ticked one by one/ });
});

test('ticking a row draws no row again, even with renderers written inline', async () => {
  const drawn = vi.fn();
  await openActions({ actions: [archive] }, () => ({
    renderCell: ({ defaultRender }) => drawn() ?? defaultRender(),
    actions: () => drawn(),
  }));
  drawn.mockClear();
  await tick(1);
  screen.getByText('1 selected');
  expect(drawn).not.toHaveBeenCalled();
});

test('selectable={false} hides the checkboxes and the batch actions', async () => {
  await openActions({ actions: [archive] }, () => ({ selectable: false }));
  expect([screen.queryByRole('checkbox'), screen.queryByText('archive')]).toEqual([null, null]);
});
