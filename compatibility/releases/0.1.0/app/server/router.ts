import { invoices } from './invoices.ts';
import {
  bins,
  byOffset,
  customers,
  displays,
  filters,
  hooked,
  kinds,
  regions,
  ticked,
  unhooked,
  unticked,
} from './reports.ts';
import { base } from './tables.ts';
import { broken, tickets } from './tickets.ts';
import { t } from './trpc.ts';

// Each table keeps the builder that it was started on, whichever one mounts it.
export const appRouter = t.router({
  ...base.mount({
    invoices,
    kinds,
    displays,
    filters,
    hooked,
    ...unhooked,
    ticked,
    unticked,
    customers,
    byOffset,
    regions,
    bins,
    tickets,
    broken,
  }),
  health: t.procedure.query(() => 'ok'),
});

export type AppRouter = typeof appRouter;
