import { cleanup, screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { TRPCError } from '@trpc/server';
import { type ReactNode, useState } from 'react';
import { expect, test } from 'vitest';
import type { ActionFormProps } from '../../index.ts';
import { action } from '../../testing/actions-api.tsx';
import { archive, openActions, press, tick } from '../../testing/open-actions.tsx';

function OwnForm({ submit, errors }: Pick<ActionFormProps<never, { reason: string }>, 'submit' | 'errors'>): ReactNode {
  const [input, setInput] = useState({ reason: '', note: '', stars: 0 });
  return (
    <>
      {(['reason', 'note'] as const).map((name) => (
        <input
          key={name}
          name={name}
          aria-label={name}
          value={input[name]}
          onChange={({ target }) => setInput({ ...input, [name]: target.value })}
        />
      ))}
      <p>{errors.reason}</p>
      <button type="button" onClick={() => setInput({ ...input, stars: input.stars + 1 })}>
        {input.stars} stars
      </button>
      <button type="submit" onClick={() => submit(input)}>
        Send
      </button>
    </>
  );
}

async function openOwnForm(): ReturnType<typeof openActions> {
  const api = await openActions({ actions: [archive] }, () => ({
    forms: { archive: (props) => <OwnForm {...props} /> },
  }));
  await tick(1);
  await press('archive');
  await screen.findByRole('dialog');
  return api;
}

test("the fields of the app's own form outlive the table, and are forgotten once they are sent", async () => {
  await openOwnForm();
  await press('Send');
  await screen.findByText('Say why');
  await userEvent.type(screen.getByLabelText('note'), 'soon');
  screen.getByText('Say why');
  await userEvent.type(screen.getByLabelText('reason'), 'old');
  expect(screen.queryByText('Say why')).toBeNull();
  cleanup();

  const { mutations } = await openOwnForm();
  await screen.findByDisplayValue('soon');
  await press('Send');
  await screen.findByText(/done/);
  expect(mutations).toMatchObject([{ input: { reason: 'old', note: 'soon' } }]);
  await tick(1);
  await press('archive');
  expect((await screen.findByLabelText<HTMLInputElement>('reason')).value).toBe('');
});

test('Escape asks before it drops what cannot be kept', async () => {
  await openOwnForm();
  await press('0 stars');
  await userEvent.keyboard('{Escape}');
  await press('Keep editing');
  await screen.findByRole('button', { name: '1 stars' });
  await userEvent.keyboard('{Escape}');
  await press('Discard');
  await waitFor(() => expect(screen.queryByText('1 stars')).toBeNull());
});

test("one row's input is not offered on another", async () => {
  await openActions({ rowActions: [action('remove', 'row', 'mutation', { form: archive.form })] });
  await press('remove');
  await userEvent.type(await screen.findByLabelText('Reason'), 'old{Escape}');
  await userEvent.click((await screen.findAllByRole('button', { name: 'remove' }))[1] as HTMLElement);
  expect((await screen.findByLabelText<HTMLInputElement>('Reason')).value).toBe('');
});

test.each([
  ['The count is now 7.', /went from 5 to 7/],
  ['This clashes with an order.', /archive failed\. This clashes with an order/],
])('under all matching, the conflict %j leaves the form open', async (message, told) => {
  const { server } = await openActions({ actions: [archive] });
  server.error = new TRPCError({ code: 'CONFLICT', message });
  await tick(1);
  await press('Select all 5 matching');
  await press('archive');
  await userEvent.clear(await screen.findByLabelText('Reason'));
  await userEvent.keyboard('old{Enter}');
  expect((await screen.findByRole('alert')).textContent).toMatch(told);
  screen.getByDisplayValue('old');
});

test.each([
  [{}, 'Stop', ['Cancel', 'Stop']],
  [{ confirmLabel: 'Yes, stop' }, 'Stop', ['Cancel', 'Yes, stop']],
  [{}, 'Cancel', ['Close', 'Cancel']],
])('with the confirmation %j, the buttons of %s are %j', async (confirm, label, buttons) => {
  await openActions({ rowActions: [action('remove', 'row', 'mutation', { confirm, label })] });
  await press(label);
  await screen.findByRole('alertdialog');
  expect(screen.getAllByRole('button').map((button) => button.textContent)).toEqual(buttons);
});
