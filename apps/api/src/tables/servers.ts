import { Server } from '../entities/server.ts';
import type { DemoUser } from '../users.ts';
import { signedInTables } from './builders.ts';
import { archiving, newServer, serverName } from './server-inputs.ts';

/** `visible` both hides an action and refuses a call to it. */
const mayChange = ({ user }: { user: DemoUser }): boolean => user.role === 'admin';

export const servers = signedInTables
  .from(Server)
  .columns((c) => [
    c
      .text('name')
      .sortable()
      .searchable()
      .filterable()
      .editable({ input: serverName })
      .link({ href: '/servers/{id}', prefetch: false }),
    c
      .enum('status', {
        running: { color: 'success' },
        starting: { color: 'info' },
        stopped: { color: 'neutral' },
        failed: { color: 'danger' },
      })
      .sortable()
      .filterable()
      .groupable()
      .withIcon({ running: 'check', starting: 'rising', failed: 'alert' }, { default: 'pause' })
      .badge({ tooltip: { field: 'description' } }),
    c.text('ip', 'Address').copyable().className('monospace').fit(),
    c
      .text('owner.name', 'Owner')
      .sortable()
      .filterable({ faceted: true })
      .groupable()
      .editable({ among: ({ user }) => ({ tenant: user.tenant }) })
      .fallback('Unassigned'),
    c.text('owner.team.name', 'Team').sortable().filterable({ faceted: true }).hiddenByDefault(),
    c.list('tags.name', 'Tags').filterable(),
    c
      .boolean('monitored')
      .sortable()
      .filterable()
      .editable()
      .asIcon({ true: 'eye', false: 'eye-off' })
      .align('center')
      .fit(),
    c.number('bytesSent').sortable().filterable().hiddenByDefault(),
    c.money('monthlyCost', 'Monthly').sortable().filterable().editable(),
    c.dateTime('seenAt', 'Last seen').sortable().filterable().date({ format: 'relative' }),
    c.time('backupAt', 'Backup').sortable().filterable(),
    c.duration('backupSeconds', 'Backup took').sortable().filterable(),
    c.text('description').editable().hiddenByDefault().wrap(),
    c.data('id').filterable(),
  ])
  .where({ archivedAt: null })
  .beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.user.tenant }))
  .settings({ poll: { seconds: 60 } })
  .edits({ reads: [], authorize: ({ ctx }) => mayChange(ctx) })
  .defaultSort('name')
  .globalActions((a) => [
    a.mutation('create', {
      icon: 'plus',
      variant: 'primary',
      title: 'New server',
      success: 'The server was created.',
      visible: mayChange,
      input: newServer,
      run: async ({ ctx, em, input }) => {
        const server = em.create(Server, {
          ...input,
          tenant: ctx.user.tenant,
          monthlyCost: input.monthlyCost.toFixed(2),
          bytesSent: 0n,
        });
        // The database gives the id.
        await em.flush();
        return { id: server.id };
      },
    }),
  ])
  .rowActions((a) => [
    a.link('open', { reads: ['id'], href: ({ id }) => `/servers/${id}`, prefetch: false }),
    a.menu('more', (item) => [
      item.mutation('reboot', {
        reads: ['name', 'status'],
        icon: 'restart',
        disabled: ({ status }) => status === 'stopped' && 'A stopped server cannot be rebooted.',
        visible: (_server, ctx) => mayChange(ctx),
        confirm: ({ name }) => ({
          title: `Reboot ${name}?`,
          description: 'Its open connections will drop.',
          tone: 'warning',
        }),
        success: ({ name }) => `${name} was rebooted.`,
        run: ({ record }) => record.reboot(),
      }),
      item.dialog('details', { reads: ['name'], icon: 'eye', title: ({ name }) => name }),
      item.mutation('delete', {
        reads: ['name'],
        icon: 'trash',
        variant: 'danger',
        visible: (_server, ctx) => mayChange(ctx),
        confirm: ({ name }) => ({ title: `Delete ${name}?`, description: 'This cannot be undone.' }),
        success: ({ name }) => `${name} was deleted.`,
        run: ({ em, record }) => {
          em.remove(record);
        },
      }),
    ]),
  ])
  .batchActions((a) => [
    a.mutation('archive', {
      icon: 'archive',
      title: 'Archive servers',
      visible: mayChange,
      input: archiving,
      run: ({ records, input }) => {
        for (const server of records) server.archive(input.reason);
      },
    }),
  ]);
