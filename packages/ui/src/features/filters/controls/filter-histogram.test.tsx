import { screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { beforeAll, expect, test } from 'vitest';
import { press } from '../../../testing/open-actions.tsx';
import { currentParams, facets, openTrips } from '../../../testing/trips-api.tsx';

beforeAll(() => import('../filter-overlays.tsx'), 60_000);

const handle = (name: 'Start' | 'End'): Promise<HTMLElement> =>
  screen.findByRole('slider', { name: `${name} of the range` });

test('it is asked for once its filter is open, without that filter, and keys move the range', async () => {
  await openTrips('?left.lte=2024-01-04&city.eq=Oslo');
  expect(facets.inputs).toEqual([]);
  await press('Filter Left');
  const start = await handle('Start');
  screen.getByRole('group', { name: 'Distribution of Left' });
  expect(start.getAttribute('aria-valuetext')).toBe('Jan 2, 2024: 1 row');
  expect(document.querySelectorAll('[data-chosen="range"]')).toHaveLength(3);
  start.focus();
  await userEvent.keyboard('{End}{ArrowRight}{ArrowLeft}');
  await waitFor(() =>
    expect(new URLSearchParams(location.search).getAll('left.between').join()).toBe('2024-01-03,2024-01-04'),
  );
  expect(facets.inputs).toMatchObject([{ filter: 'left', histogram: true }]);
  expect(facets.inputs[0]).toHaveProperty('filters', { city: { eq: 'Oslo' } });
});

test('a range replaces the conditions that would contradict it, and keeps exclusions', async () => {
  await openTrips('?delay.in=3&delay.ne=4');
  await press('Filter Delay');
  (await handle('Start')).focus();
  await userEvent.keyboard('{ArrowRight}');
  await waitFor(() => expect(currentParams()).toBe('?delay.gte=-5&delay.ne=4'));
});

test('a failure can be tried again, and a column that is not groupable has no histogram', async () => {
  await openTrips();
  facets.areFailing = true;
  await press('Filter Delay');
  await screen.findByText(/The chart could not be loaded/);
  facets.areFailing = false;
  await press('Try again');
  await handle('End');
  await userEvent.keyboard('{Escape}');
  await press('Filter Id');
  await screen.findByRole('dialog', { name: 'Filter Id' });
  expect(screen.queryByRole('group', { name: 'Distribution of Id' })).toBeNull();
});
