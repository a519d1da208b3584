import { screen, waitFor, within } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { TRPCError } from '@trpc/server';
import { expect, test, vi } from 'vitest';
import type { ActionRenderer, LinkProps } from '../../index.ts';
import { action } from '../../testing/actions-api.tsx';
import { archive, openActions, press, tick } from '../../testing/open-actions.tsx';

const remove = action('remove', 'row', 'mutation', { confirm: {} });
const menu = (name: string, ...items: (typeof remove)[]): typeof remove => action(name, 'row', 'menu', { items });

async function confirm(verb: string): Promise<void> {
  await userEvent.click(within(await screen.findByRole('alertdialog')).getByRole('button', { name: verb }));
}

test('Cancel runs nothing and returns focus to the menu', async () => {
  const { mutations } = await openActions({ rowActions: [menu('more', remove)] });
  await press('more');
  await press('remove', 'menuitem');
  await press('Cancel');
  await waitFor(() => expect(document.activeElement?.textContent).toBe('more'));
  expect(mutations).toEqual([]);
});

test('once a row is gone, focus goes to the table and the row leaves the selection', async () => {
  await openActions({ rowActions: [menu('more', remove)] });
  await tick(1);
  await press('more');
  await press('remove', 'menuitem');
  await confirm('remove');
  await waitFor(() => expect(screen.queryByText('part 1')).toBeNull());
  await waitFor(() => expect(document.activeElement).toBe(screen.getByRole('region')));
  expect(screen.queryByText('1 selected')).toBeNull();
});

test('a key that was pressed before the menu had loaded opens it on an item, and menus nest', async () => {
  await openActions({ rowActions: [menu('more', menu('deeper', action('open', 'row', 'link', { href: '/a' })))] });
  screen.getAllByRole('button', { name: 'more' })[0]?.focus();
  await userEvent.keyboard('{Enter}');
  await waitFor(() => expect(document.activeElement).toBe(screen.getByRole('menuitem', { name: 'deeper' })));
  await userEvent.keyboard('{ArrowRight}');
  await waitFor(() => expect(document.activeElement?.getAttribute('href')).toBe('/a'));
  expect(document.activeElement?.closest('.rc-root')).toBeNull();
});

test('a mutation under way shows progress and cannot be sent twice, and its failure is an alert', async () => {
  const { mutations, server } = await openActions({ rowActions: [action('remove', 'row', 'mutation')] });
  let release = (): void => {};
  server.gate = new Promise((resolve) => {
    release = resolve;
  });
  server.error = new TRPCError({ code: 'FORBIDDEN', message: 'Not yours.' });
  await press('remove');
  expect((await press('remove')).getAttribute('aria-busy')).toBe('true');
  release();
  expect((await screen.findByRole('alert')).textContent).toBe('remove failed. Not yours.');
  expect(mutations).toHaveLength(1);
});

test('a generated form sends typed values, shows errors by their field and keeps what was typed', async () => {
  const plain = { required: false, nullable: false };
  const form = [
    { ...plain, name: 'reason', label: 'Reason', type: 'text', required: true },
    { ...plain, name: 'days', label: 'Days', type: 'integer', default: 1 },
    { ...plain, name: 'until', label: 'Until', type: 'date', nullable: true },
    { ...plain, name: 'note', label: 'Note', type: 'longText' },
    { ...plain, name: 'loud', label: 'Loud', type: 'boolean' },
    { ...plain, name: 'level', label: 'Level', type: 'choice', choices: [{ value: 0, label: 'None' }], default: 0 },
  ] as const;
  const { mutations } = await openActions({ actions: [{ ...archive, form, initial: { days: 7 } }] });
  await tick(1);
  await press('archive');
  await screen.findByRole('dialog', { description: 'This applies to 1 row.' });
  await userEvent.type(screen.getByLabelText('Days'), '0{Enter}');
  const reason = await screen.findByRole('textbox', { name: 'Reason', description: 'Say why' });
  await waitFor(() => expect(document.activeElement).toBe(reason));
  await userEvent.keyboard('old{Enter}');
  await screen.findByText(/done/);
  expect(mutations).toEqual([
    expect.objectContaining({ input: { reason: 'old', days: 70, until: null, loud: false, level: 0 } }),
  ]);
});

test("the app's own form gets the errors, and its dialog the row", async () => {
  await openActions({ actions: [archive], rowActions: [action('details', 'row', 'dialog')] }, () => ({
    dialogs: {
      details: ({ row, close }) => (
        <button type="button" onClick={close}>
          Leave {row?.name}
        </button>
      ),
    },
    forms: {
      archive: ({ submit, errors }) => (
        <button type="button" onClick={() => submit({ reason: '' })}>
          {errors.reason ?? 'Send'}
        </button>
      ),
    },
  }));
  await press('details');
  await press('Leave part 1');
  await tick(1);
  await press('archive');
  await press('Send');
  await screen.findByRole('button', { name: 'Say why' });
});

test.each([
  [action('details', 'global', 'dialog'), /"details".*dialogs prop/],
  [action('rich', 'global', 'mutation', { form: 'custom' }), /"rich".*forms prop/],
])('a missing dialog or form is named, with the remedy', async (offered, message) => {
  await openActions({ actions: [offered] });
  await press(offered.label);
  expect((await screen.findByRole('alert')).textContent).toMatch(message);
});

test('a disabled action keeps the focus, tells its reason and does nothing', async () => {
  await openActions({ rowActions: [{ ...remove, disabled: 'In use.' }] });
  expect(await press('remove')).toBe(document.activeElement);
  expect(screen.getAllByRole('button', { description: 'In use.' })).toHaveLength(2);
  expect(screen.queryByRole('alertdialog')).toBeNull();
  expect(screen.getByText('In use.', { selector: '[role=status]' })).toBeDefined();
});

test('attributes cannot add code or change the address, and an unsafe address disables the action', async () => {
  const attributes = { onclick: 'x()', HREF: '/b', style: 'color:red', 'data-id': 1, class: 'mine' };
  await openActions({
    actions: [
      action('docs', 'global', 'link', { href: '/a', attributes }),
      action('bad', 'global', 'link', { href: 'javascript:x()' }),
      action('mail', 'global', 'form', { href: 'mailto:a@example.com' }),
    ],
  });
  const link = screen.getByRole('link');
  expect(link.getAttributeNames().sort()).toEqual(['class', 'data-action', 'data-id', 'data-variant', 'href']);
  expect([link.getAttribute('href'), link.classList.contains('mine')]).toEqual(['/a', true]);
  expect(screen.getAllByRole('button', { description: /cannot be opened/ })).toHaveLength(2);
});

test("a confirmed link is followed once, through the app's link", async () => {
  const navigate = vi.fn();
  const link = ({ href, children }: LinkProps) => (
    <a
      href={href}
      onClick={(event) => {
        event.preventDefault();
        navigate(href);
      }}
    >
      {children}
    </a>
  );
  await openActions({ actions: [action('leave', 'global', 'link', { href: '/a', confirm: {} })] }, undefined, { link });
  await press('leave');
  expect(navigate).not.toHaveBeenCalled();
  await confirm('leave');
  expect(navigate.mock.calls).toEqual([['/a']]);
});

test('a kind without a renderer is drawn by its parent, inline and in a menu', async () => {
  const pressed = vi.fn();
  const ping = action('ping', 'row', 'dialog', { kinds: ['loudPing', 'ping', 'dialog', 'action'] });
  const renderer: ActionRenderer = ({ placement, row, defaultRender }) =>
    defaultRender({ children: `${placement} ping`, onPress: () => pressed(row?.name) });
  await openActions({ rowActions: [ping, menu('more', ping)] }, undefined, { actionKinds: { ping: renderer } });
  await press('inline ping');
  await press('more');
  await press('menu ping', 'menuitem');
  expect(pressed.mock.calls).toEqual([['part 1'], ['part 1']]);
});
