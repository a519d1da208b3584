import { fireEvent, render, screen, waitFor, within } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { type ReactNode, StrictMode } from 'react';
import { beforeAll, expect, test } from 'vitest';
import { DataTable, french, type TableProviderProps, useDataTable } from '../../index.ts';
import { createShopApi } from '../../testing/shop-api.tsx';

type Wording = Pick<TableProviderProps, 'locale' | 'messages'>;

const api = createShopApi();
/** The most rows that any render has had. */
let widest = 0;

function Orders(props: Wording): ReactNode {
  const table = useDataTable(api.trpc, 'orders');
  widest = Math.max(widest, table.rows.length);
  return <DataTable table={table} filterLayout="header" {...props} />;
}

async function open(search = '', props: Wording = {}): Promise<void> {
  widest = 0;
  history.replaceState(null, '', `/?${search}`);
  render(<StrictMode>{api.withProviders(<Orders {...props} />)}</StrictMode>);
  await screen.findByRole('table');
}

const press = async (name: string): Promise<void> => userEvent.click(await screen.findByRole('button', { name }));
const input = (name: string): Promise<HTMLInputElement> => screen.findByRole('textbox', { name });
const url = (): string => decodeURIComponent(location.search.slice(1));
const dialog = (): ReturnType<typeof within> => within(screen.getByRole('dialog'));
const refusal = async (): Promise<string | null> => (await dialog().findByRole('alert')).textContent;

async function pasteOver(box: HTMLElement, text: string): Promise<void> {
  await userEvent.click(box);
  await userEvent.keyboard('{Control>}a{/Control}');
  await userEvent.paste(text);
}

beforeAll(() => import('./filter-overlays.tsx'), 60_000);

test.each(['101\t205', '101\n205', '101\r\n205\r\n'])('the cells %j in a number filter find either', async (cells) => {
  await open();
  await press('Filter Total');
  await pasteOver(await input('From'), cells);
  await waitFor(() => expect(url()).toBe('total.in=101&total.in=205'));
  expect(document.activeElement).toBe(await input('Values'));
});

test('cells that are pasted into "is not" leave out each', async () => {
  await open('total.ne=7');
  await press('Filter Total');
  await pasteOver(await input('Value'), '101\n205');
  await waitFor(() => expect(url()).toBe('total.notIn=101&total.notIn=205'));
});

test.each([
  ['name.eq=x', 'a b\nc', 'name.in=a+b&name.in=c'],
  ['name.ne=x', 'a\r\nb\r\n', 'name.notIn=a&name.notIn=b'],
  ['name.ne=x', 'a\tb', 'name.notIn=a&name.notIn=b'],
  ['name.ne=x', 'a b\n', 'name.ne=a+b'],
  ['name.contains=x', 'a\tb', 'name.in=a&name.in=b'],
  ['name.notContains=x', 'a\tb', 'name.notIn=a&name.notIn=b'],
  ['name.startsWith=x', 'a\tb', 'name.startsWith=a\tb'],
])('under %s, the pasted text %j gives %j', async (search, text, result) => {
  await open(search);
  await press('Filter Name');
  await pasteOver(await input('Value'), text);
  await waitFor(() => expect(url()).toBe(result));
});

test.each([
  ['total.gt=7', 'Value'],
  ['total.lte=7', 'From'],
])('under %s, where a list makes no sense, cells are refused', async (search, name) => {
  await open(search);
  await press('Filter Total');
  await pasteOver(await input(name), '101\n205');
  expect([await refusal(), url()]).toEqual(['These are several cells. Enter one number.', search]);
});

test.each([
  ['a\nb\nc\nd', 'Use at most 3 values.'],
  ['a\n12345678901', 'Use at most 10 characters.'],
  ['a\0b', 'This text holds a broken or NUL character. Type it again.'],
  ['a\ud83d', 'This text holds a broken or NUL character. Type it again.'],
])('the list %j is refused in its control, and the last filter stays', async (text, reason) => {
  await open('name.in=order+1');
  await press('Filter Name');
  const values = await input('Values');
  await pasteOver(values, text);
  const held = (): string =>
    [...[...document.querySelectorAll('.rc-token')].map((token) => token.textContent), values.value].join('\n').trim();
  expect([await refusal(), held(), url()]).toEqual([
    `${reason} This change was not applied.`,
    `order 1\n${text}`,
    'name.in=order+1',
  ]);
  expect(widest).toBe(1);
});

test('a list at its limits is applied, and an emoji is one character', async () => {
  await open('name.in=a');
  await press('Filter Name');
  await pasteOver(await input('Values'), `a\nb\n${'😀'.repeat(10)}`);
  await waitFor(() => expect(url()).toBe(`name.in=a&name.in=b&name.in=${'😀'.repeat(10)}`));
});

test.each([
  ['Escape', () => userEvent.keyboard('{Escape}')],
  ['a press outside', () => userEvent.click(document.body)],
])('%s does not close a control on a refusal that has not been shown, but does the next time', async (_, close) => {
  await open('name.in=a');
  await press('Filter Name');
  await pasteOver(await input('Values'), 'a\nb\nc\nd');
  await close();
  expect(await refusal()).toContain('Use at most 3 values.');
  await close();
  await waitFor(() => expect(screen.queryByRole('dialog')).toBeNull());
});

test('one condition too many is refused where it is entered, and costs no other filter its place', async () => {
  const search = 'total.gt=1&total.lt=200&total.ne=7';
  await open(search, { locale: 'fr-FR', messages: french });
  await press('Filtrer Name');
  await userEvent.type(await input('Valeur'), 'order{Enter}');
  expect([await refusal(), url()]).toEqual([
    'Utilisez au plus 3 conditions, tous filtres confondus. Cette modification n’a pas été appliquée.',
    search,
  ]);
});

test('the builder stays open on groups that nest too deep', async () => {
  await open();
  await press('Advanced filter');
  await userEvent.type(await input('Value'), 'order');
  await userEvent.selectOptions(screen.getByRole('combobox', { name: 'Match' }), 'None of these (NOT OR)');
  await press('Apply');
  expect([await refusal(), url()]).toEqual(['Nest groups at most 1 levels deep. This change was not applied.', '']);
});

test.each([
  ['one two three', 'Use at most 2 words.'],
  ['x'.repeat(21), 'Use at most 20 characters.'],
  ['a\0', 'This text holds a broken or NUL character. Type it again.'],
])('the search %j is refused under its box, and the last one stays', async (text, reason) => {
  await open('q=3');
  const box = screen.getByRole<HTMLInputElement>('searchbox');
  await pasteOver(box, text);
  await userEvent.keyboard('{Enter}');
  expect(screen.getByRole('alert').textContent).toBe(`${reason} This change was not applied.`);
  expect([box.value, box.getAttribute('aria-invalid'), url(), widest]).toEqual([text, 'true', 'q=3', 1]);

  fireEvent.change(box, { target: { value: '"order 2" or or' } });
  await userEvent.keyboard('{Enter}');
  await screen.findByText('order 2');
  expect(screen.queryByRole('alert')).toBeNull();
});

test('a filter that only the server can refuse is taken back, and the wider rows are never shown', async () => {
  await open('code.contains=order+2&total.gt=1');
  await press('Add filter');
  await userEvent.click(await screen.findByRole('option', { name: 'Code' }));
  const value = await input('Value');
  for (const _ of ['asked', 'cached']) {
    await pasteOver(value, 'bad');
    await userEvent.keyboard('{Enter}');
    expect(await refusal()).toBe('There is no such code. This change was not applied.');
    expect([value.value, url(), widest]).toEqual(['bad', 'code.contains=order+2&total.gt=1', 1]);
    screen.getByText('The last change was refused. The earlier search and filters still apply.');
  }
  await pasteOver(value, 'order 3');
  await screen.findByText('order 3');
  expect(screen.queryByRole('alert')).toBeNull();
});

test('a link with such a filter still opens without it, and says so', async () => {
  await open('code.contains=bad');
  screen.getByText('Part of this link could not be used and was left out.');
  expect([url(), widest]).toEqual(['code.contains=bad', 4]);
});

test.each([
  [undefined, 'Search Name…'],
  [french, 'Rechercher dans Name…'],
  [{ searchPlaceholder: 'Find an order' }, 'Find an order'],
  [{ ...french, searchPlaceholder: 'Une commande' }, 'Une commande'],
])('the search box names its columns, unless the app has its own words (%#)', async (messages, placeholder) => {
  await open('', { messages });
  expect(screen.getByRole<HTMLInputElement>('searchbox').placeholder).toBe(placeholder);
});
