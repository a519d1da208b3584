import type { InputField } from '@rowcall/tables/protocol';
import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { expect, test, vi } from 'vitest';
import { french, TableProvider } from '../../index.ts';
import { action } from '../../testing/actions-api.tsx';
import { GeneratedForm } from './generated-form.tsx';

interface Entry {
  locale?: string;
  initial?: unknown;
  /** Pasted over what the field starts with. */
  text?: string;
}

/** Submits a form of one field, and gives what it started with and what was sent or said. */
async function submitOne(
  type: InputField['type'],
  { locale = 'en-US', initial, text }: Entry,
): Promise<{ shown: string; outcome: unknown }> {
  const submit = vi.fn();
  const choices = [{ value: 'a', label: 'A' }];
  render(
    <TableProvider locale={locale} messages={locale === 'fr-FR' ? french : undefined}>
      <GeneratedForm
        action={action('save', 'global', 'mutation', { initial: { it: initial } })}
        fields={[{ name: 'it', label: 'It', type, required: true, nullable: false, choices }]}
        {...{ row: undefined, selection: undefined, errors: {}, pending: false, submit, close() {} }}
      />
    </TableProvider>,
  );
  const control = screen.getByLabelText<HTMLInputElement>('It');
  const shown = control.value;
  if (text !== undefined) {
    await userEvent.clear(control);
    await userEvent.paste(text);
  }
  await userEvent.click(screen.getByRole('button', { name: 'save' }));
  return { shown, outcome: submit.mock.calls[0]?.[0].it ?? screen.getByRole('alert').textContent };
}

test.each([
  ['fr-FR', 'number', '12,50', 12.5],
  ['fr-FR', 'number', '−5', -5],
  ['fr-FR', 'number', '1\u202f234,5\u00a0€', 1234.5],
  ['fr-FR', 'number', '5k', '«\u00a05k\u00a0» n’est pas un nombre. Écrivez par exemple 1\u202f234,5.'],
  ['fr-FR', 'number', '5 M€', '«\u00a05 M€\u00a0» n’est pas un nombre. Écrivez par exemple 1\u202f234,5.'],
  ['en-US', 'number', '12,50', '“12,50” can be read in two ways. Write it like 1,234.5.'],
  ['en-US', 'number', '($1,500.00)', -1500],
  ['en-US', 'number', '0.0000001', 1e-7],
  ['en-US', 'number', '1e21', 1e21],
  ['en-US', 'number', '12\r\n', 12],
  ['en-US', 'number', '  ', 'Fill in this field.'],
  ['en-US', 'number', '101\n205', 'These are several cells. Enter one number.'],
  ['en-US', 'number', '101\t205', 'These are several cells. Enter one number.'],
  ['en-US', 'number', '0.10000000000000000001', 'This number has too many digits to be saved exactly.'],
  ['en-US', 'integer', '9007199254740993', 'This number has too many digits to be saved exactly.'],
  ['de-DE', 'integer', '1.500', 1500],
  ['de-DE', 'integer', '1,5', 'Enter a whole number.'],
  ['fr-FR', 'date', '04/03/2024', '2024-03-04'],
  ['en-US', 'date', '04/03/2024', '2024-04-03'],
  ['fr-FR', 'date', '4 mars 2024', '2024-03-04'],
  ['de-DE', 'date', '2024-03-04 00:00:00', '2024-03-04'],
  ['en-US', 'date', '2/30/2024', '“2/30/2024” is not a date. Write it like 12/31/2025.'],
] as const)('in %s, the %s %j gives %j', async (locale, type, text, outcome) => {
  expect((await submitOne(type, { locale, text })).outcome).toBe(outcome);
});

test.each([
  ['de-DE', 'number', 1.234, '1,234', 1.234],
  ['fr-FR', 'number', '1234.50', '1234,5', 1234.5],
  ['de-DE', 'integer', 1500n, '1500', 1500],
  ['en-US', 'number', 1e-50, '0', 1e-50],
  ['fr-FR', 'date', '2024-03-04', '04/03/2024', '2024-03-04'],
  ['de-DE', 'date', new Date('2024-03-04'), '04.03.2024', '2024-03-04'],
  ['en-US', 'text', 'one\ntwo', 'one\ntwo', 'one\ntwo'],
  ['en-US', 'choice', 'gone', '', 'Fill in this field.'],
] as const)(
  'in %s, a %s that starts as %s shows %j and is not altered',
  async (locale, type, initial, shown, outcome) => {
    expect(await submitOne(type, { locale, initial })).toEqual({ shown, outcome });
  },
);
