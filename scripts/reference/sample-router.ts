// A table with every kind of procedure. Only its type is read: the reference must name each field that it has.
import { createTables, type ViewStore } from '@rowcall/tables';
import { initTRPC } from '@trpc/server';

const tables = createTables({ procedure: initTRPC.context<{ store: ViewStore }>().create().procedure });

export const routers = tables.mount({
  servers: tables
    .from([{ id: 1, name: 'web' }])
    .columns((c) => [c.text('name').sortable().filterable().groupable().editable()])
    .views({ owner: () => 'me', store: (ctx) => ctx.store })
    .globalActions((a) => [a.mutation('global', { run: () => 1 })])
    .rowActions((a) => [a.mutation('row', { run: () => 1 })])
    .batchActions((a) => [a.mutation('batch', { run: () => 1 })]),
});
