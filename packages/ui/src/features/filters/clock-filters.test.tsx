import { createTables } from '@rowcall/tables';
import { render, screen, waitFor, within } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { initTRPC } from '@trpc/server';
import type { ReactNode } from 'react';
import superjson from 'superjson';
import { beforeAll, expect, test } from 'vitest';
import { DataTable, french, type TableProviderProps, useDataTable } from '../../index.ts';
import { connect } from '../../testing/connect.tsx';

type Wording = Pick<TableProviderProps, 'locale' | 'messages'>;

const t = initTRPC.create({ transformer: superjson });
const tables = createTables({ procedure: t.procedure });
const shows = tables
  .from([
    { id: 1, starts: '09:00', length: 1800, doors: '08:30' },
    { id: 2, starts: '13:30', length: 5400, doors: '13:00' },
    { id: 3, starts: '23:15', length: 172_801, doors: '13:00' },
  ])
  .columns((c) => [
    c.number('id'),
    c.time('starts').filterable().summarize('min'),
    c.duration('length').filterable().summarize('sum', 'avg'),
    c.time('doors').filterable({ faceted: true }),
  ]);
const api = connect(t.router(tables.mount({ shows })));

function Shows(props: Wording): ReactNode {
  return <DataTable table={useDataTable(api.trpc, 'shows')} filterLayout="header" {...props} />;
}

async function open(search: string, button?: string, props: Wording = {}): Promise<void> {
  history.replaceState(null, '', `/?${search}`);
  render(api.withProviders(<Shows {...props} />));
  await screen.findByRole('table');
  if (button) await userEvent.click(await screen.findByRole('button', { name: button }));
}

const plain = (text: string | null | undefined): string | undefined => text?.replace(/\s/g, ' ');
const input = (name: string): Promise<HTMLInputElement> => screen.findByRole('textbox', { name });
const url = (): string => decodeURIComponent(location.search.slice(1));
const chip = (): string | undefined => plain(document.querySelector('.rc-chip')?.textContent);
const ids = (): string => [...document.querySelectorAll('tbody td:first-child')].map((td) => td.textContent).join();

async function enter(texts: Record<string, string>): Promise<void> {
  for (const [name, text] of Object.entries(texts)) {
    await userEvent.click(await input(name));
    await userEvent.paste(text);
  }
  await userEvent.keyboard('{Enter}');
}

beforeAll(() => import('./filter-overlays.tsx'), 60_000);

test('summaries read as their cells do, and an average has no stray digits', async () => {
  await open('');
  const summaries = (): unknown[] =>
    [...document.querySelectorAll('[data-summary] time')].map((one) => one.textContent);
  await waitFor(() => expect(summaries()).toEqual(['9:00 AM', '50 hr 1 sec', '16 hr 40 min']));
});

test.each([
  ['Starts', { From: '1:30 pm' }, 'starts.gte=13:30:00', 'is at or after 1:30 PM', '2,3'],
  [
    'Starts',
    { From: '9', To: '13h30' },
    'starts.between=09:00:00&starts.between=13:30:00',
    'is between 9:00 AM and 1:30 PM',
    '1,2',
  ],
  [
    'Starts',
    { From: '10 pm', To: 'midnight' },
    'starts.between=22:00:00&starts.between=24:00:00',
    'is between 10:00 PM and 24:00',
    '3',
  ],
  ['Length', { To: '90 min' }, 'length.lte=PT1H30M', 'is at most 1 hr 30 min', '1,2'],
  [
    'Length',
    { From: '1:30', To: '2 days' },
    'length.between=PT1H30M&length.between=P2D',
    'is between 1 hr 30 min and 2 days',
    '2',
  ],
])('%s with %j', async (label, texts, search, words, rows) => {
  await open('', `Filter ${label}`);
  await enter(texts);
  await waitFor(() => expect([url(), chip(), ids()]).toEqual([search, `${label} ${words}`, rows]));
});

test.each([
  ['Starts', { From: '25:00' }, '“25:00” is not a time of day. Write it like 1:30 PM.'],
  ['Starts', { From: '13\n30' }, 'is not a time of day'],
  ['Starts', { From: '22:00', To: '6:00' }, 'To pass midnight'],
  ['Length', { From: '90' }, '“90” can be read in several ways. Write it with units, like 3 hr 30 min.'],
  ['Length', { From: 'a while' }, '“a while” is not a duration.'],
  ['Length', { From: '1h\n30m' }, 'is not a duration'],
  ['Length', { From: '2 days', To: '47h' }, 'The range ends before it starts.'],
])('%s with %j is refused at the input', async (label, texts, message) => {
  await open('', `Filter ${label}`);
  await enter(texts);
  expect((await within(screen.getByRole('dialog')).findByRole('alert')).textContent).toContain(message);
  expect(document.activeElement?.getAttribute('aria-invalid')).toBe('true');
  expect(url()).not.toContain('between');
});

test('a link opens with its range in the words of the locale, and one end can be changed', async () => {
  await open('length.gte=PT45M&starts.lt=14:00', 'Filtrer Length', { locale: 'fr-FR', messages: french });
  expect([plain((await input('De')).value), chip(), ids()]).toEqual(['45 min', 'Starts est avant 14:00', '2']);
  await enter({ À: '1,5 h' });
  await waitFor(() => expect(url()).toContain('length.between=PT45M&length.between=PT1H30M'));
});

test('an input holds ISO 8601 where the words of the locale could not be read back', async () => {
  await open('length.gte=P2D', 'Filter Length', { locale: 'ar' });
  expect((await input('From')).value).toBe('P2D');
});

test('a faceted time opens with its options', async () => {
  await open('', 'Filter Doors');
  await userEvent.click(await screen.findByRole('radio', { name: '1:00 PM 2' }));
  await waitFor(() => expect([url(), ids()]).toEqual(['doors.eq=13:00:00', '2,3']));
});
