import { Server } from '../entities/server.ts';
import { signedInTables } from './builders.ts';

export const servers = signedInTables
  .from(Server)
  .columns((c) => [
    c.text('name').sortable().searchable().filterable().link({ href: '/servers/{id}', prefetch: false }),
    c
      .enum('status', {
        running: { color: 'success' },
        starting: { color: 'info' },
        stopped: { color: 'neutral' },
        failed: { color: 'danger' },
      })
      .sortable()
      .filterable()
      .withIcon({ running: 'check', starting: 'rising', failed: 'alert' }, { default: 'pause' })
      .badge({ tooltip: { field: 'description' } }),
    c.text('ip', 'Address').copyable().className('monospace').fit(),
    c.text('owner.name', 'Owner').sortable().filterable().fallback('Unassigned'),
    c.text('owner.team.name', 'Team').sortable().filterable().hiddenByDefault(),
    c.list('tags.name', 'Tags').filterable(),
    c.boolean('monitored').sortable().filterable().asIcon({ true: 'eye', false: 'eye-off' }).align('center').fit(),
    c.number('bytesSent').sortable().filterable().hiddenByDefault(),
    c.money('monthlyCost', 'Monthly').sortable().filterable(),
    c.dateTime('seenAt', 'Last seen').sortable().filterable().date({ format: 'relative' }),
    c.text('description').hiddenByDefault(),
    c.data('id').filterable(),
  ])
  .where({ archivedAt: null })
  .beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.user.tenant }))
  .settings({ poll: { seconds: 60 } })
  .defaultSort('name');
