import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { type ReactNode, StrictMode } from 'react';
import { loadDialog, loadMenu, loadRunner } from '../features/actions/load-overlays.ts';
import { DataTable, type DataTableProps, TableProvider, type TableProviderProps, useDataTable } from '../index.ts';
import { action, createActionsApi, type Offer } from './actions-api.tsx';
import type { Part } from './parts-api.tsx';

// Compiling Base UI takes seconds, which would otherwise count against the first test that opens an overlay.
await Promise.all([loadMenu(), loadDialog(), loadRunner()]);

type Props = Omit<Extract<DataTableProps<Part, object, { archive: { reason: string } }>, { table: object }>, 'table'>;

export const archive = action('archive', 'batch', 'mutation', {
  form: [{ name: 'reason', label: 'Reason', type: 'text', required: true, nullable: false }],
});

function Parts({ api, props }: { api: ReturnType<typeof createActionsApi>; props(): Props }): ReactNode {
  return <DataTable table={useDataTable(api.trpc, 'parts', { input: { shop: 'north' } })} {...props()} />;
}

/** Draws the table and waits for its rows. `props` is called on each render, as inline props would be made. */
export async function openActions(
  offer: Offer,
  props: () => Props = () => ({}),
  provider?: TableProviderProps,
): Promise<ReturnType<typeof createActionsApi>> {
  const api = createActionsApi(offer);

  render(
    <StrictMode>
      {api.withProviders(
        <TableProvider {...provider}>
          <Parts api={api} props={props} />
        </TableProvider>,
      )}
    </StrictMode>,
  );
  await screen.findByText('part 1');
  return api;
}

/** Clicks the first element of that role and name, once there is one. */
export async function press(name: string, role = 'button'): Promise<HTMLElement> {
  const [element] = (await screen.findAllByRole(role, { name })) as [HTMLElement];
  await userEvent.click(element);
  return element;
}

export function tick(part: number): Promise<HTMLElement> {
  return press(`Select row part ${part}`, 'checkbox');
}
