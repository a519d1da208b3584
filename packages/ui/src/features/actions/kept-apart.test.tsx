import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { expect, test } from 'vitest';
import type { TableModel } from '../../index.ts';
import { press } from '../../testing/open-actions.tsx';
import { StagedTable } from '../../testing/staged-table.tsx';
import './action-dialog.tsx';
import './pressed-actions.tsx';

const rename = { name: 'rename', label: 'Rename', context: 'row', type: 'mutation', kinds: ['mutation'] } as const;
const rows = [{ _key: 1, name: 'tool', _actions: [rename] }];
const forms = { rename: () => <input name="title" aria-label="Title" /> };

async function openForm(name: string, input: object) {
  const stage = ({ description }: TableModel) => ({ input, description: description && { ...description, name } });
  const { unmount } = render(<StagedTable rows={rows} forms={forms} stage={stage} />);
  await press('Rename');
  return { unmount, field: await screen.findByLabelText<HTMLInputElement>('Title') };
}

test("a form's input is not offered to another table or input that has a query of its own", async () => {
  const first = await openForm('tools', { depot: 'east' });
  await userEvent.type(first.field, 'mine');
  first.unmount();
  for (const [name, depot, isKept] of [
    ['parts', 'east', false],
    ['tools', 'west', false],
    ['tools', 'east', true],
  ] as const) {
    const { unmount } = await openForm(name, { depot });
    expect(screen.queryByRole('button', { name: 'Start over' }) !== null, `${name} ${depot}`).toBe(isKept);
    unmount();
  }
});
