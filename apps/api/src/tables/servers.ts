import { Server } from '../entities/server.ts';
import { signedInTables } from './builders.ts';

export const servers = signedInTables
  .from(Server)
  .columns((c) => [
    c.text('name').sortable().searchable().filterable(),
    c
      .enum('status', {
        running: { color: 'success' },
        starting: { color: 'info' },
        stopped: { color: 'neutral' },
        failed: { color: 'danger' },
      })
      .sortable()
      .filterable(),
    c.text('owner.name', 'Owner').sortable().filterable().fallback('Unassigned'),
    c.text('owner.team.name', 'Team').sortable().filterable(),
    c.list('tags.name', 'Tags').filterable(),
    c.boolean('monitored').sortable().filterable(),
    c.number('bytesSent').sortable().filterable(),
    c.money('monthlyCost').sortable().filterable(),
    c.dateTime('seenAt', 'Last seen').sortable().filterable(),
    c.data('id'),
  ])
  .where({ archivedAt: null })
  .beforeQuery(({ query, ctx }) => query.where({ tenant: ctx.user.tenant }))
  .defaultSort('name');
