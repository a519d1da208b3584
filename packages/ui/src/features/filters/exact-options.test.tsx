import { createTables } from '@rowcall/tables';
import { cleanup, render, screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { initTRPC } from '@trpc/server';
import type { ReactNode } from 'react';
import superjson from 'superjson';
import { beforeAll, expect, test } from 'vitest';
import { DataTable, useDataTable } from '../../index.ts';
import { connect } from '../../testing/connect.tsx';

const cities = ['Edinburgh', 'Edinburgh ', '', 'Zu\u0308rich', 'Z\u00fcrich', 'a\r\nb', 'a+b&c=%2C'];
const t = initTRPC.create({ transformer: superjson });
const tables = createTables({ procedure: t.procedure });
const places = tables
  .from(cities.map((city, id) => ({ id, cities: [city], city })))
  .columns((c) => [c.number('id'), c.list('cities').filterable(), c.text('city').filterable({ faceted: true })]);
const api = connect(t.router(tables.mount({ places })));

function Places(): ReactNode {
  return <DataTable table={useDataTable(api.trpc, 'places')} filterLayout="header" />;
}

async function open(search: string, label: string): Promise<void> {
  cleanup();
  history.replaceState(null, '', `/${search}`);
  render(api.withProviders(<Places />));
  await userEvent.click(await screen.findByRole('button', { name: `Filter ${label}` }));
  await waitFor(() => expect(document.querySelector('.rc-option small')).not.toBeNull());
}

const options = (): HTMLInputElement[] => screen.getAllByRole('checkbox');
const labelOf = (box: HTMLElement): string | null | undefined => box.nextElementSibling?.textContent;
const labels = cities.map((city) => (city === '' || city === 'Edinburgh ' ? `“${city}”` : city));

beforeAll(() => import('./filter-overlays.tsx'), 60_000);

test.each(cities.map((city, id) => [city, id] as const))(
  'the option %j goes through the URL as it is, finds its row and stays ticked',
  async (city, id) => {
    await open('', 'Cities');
    await userEvent.click(options().find((box) => labelOf(box) === labels[id]) as HTMLElement);
    expect(new URLSearchParams(location.search).getAll('cities.in')).toEqual([city]);

    await open(location.search, 'Cities');
    expect(
      options()
        .filter((box) => box.checked)
        .map(labelOf),
    ).toEqual([labels[id]]);
    expect(options()).toHaveLength(cities.length);
    expect(document.querySelector('.rc-chip')?.textContent).toBe(`Cities has any of ${labels[id]}`);
    expect([...document.querySelectorAll('tbody td:first-child')].map((td) => td.textContent)).toEqual([`${id}`]);
  },
);

test("a text filter's options are not trimmed by a further tick or another operator", async () => {
  await open('?city.in=Edinburgh+&city.in=', 'City');
  await userEvent.click(options().find((box) => labelOf(box) === 'Zu\u0308rich') as HTMLElement);
  await userEvent.selectOptions(screen.getByRole('combobox', { name: 'Operator' }), 'is none of');
  expect(new URLSearchParams(location.search).getAll('city.notIn')).toEqual(['Edinburgh ', '', 'Zu\u0308rich']);
  expect(options().filter((box) => box.checked)).toHaveLength(3);
});
