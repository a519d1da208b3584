import { defineEntity, p } from '@mikro-orm/core';
import { Owner } from './owner.ts';
import { Tag } from './tag.ts';

export const serverStatuses = ['running', 'starting', 'stopped', 'failed'] as const;

export const ServerSchema = defineEntity({
  name: 'Server',
  properties: {
    id: p.integer().primary(),
    tenant: p.string(),
    name: p.string(),
    status: p.enum(serverStatuses),
    owner: () => p.manyToOne(Owner).nullable().deleteRule('set null').index(),
    tags: () => p.manyToMany(Tag),
    monitored: p.boolean(),
    bytesSent: p.bigint(),
    /** US dollars. */
    monthlyCost: p.decimal().precision(10).scale(2),
    ip: p.string(),
    description: p.text().nullable(),
    /** `null` until the server first reports in. */
    seenAt: p.datetime().length(3).nullable(),
    archivedAt: p.datetime().length(3).nullable(),
    archiveReason: p.text().nullable(),
    /** When its nightly backup starts, by the server's own clock. `null` if it has none. */
    backupAt: p.time().nullable(),
    /** How long the last backup took. */
    backupSeconds: p.integer().nullable(),
  },
  indexes: [{ properties: ['tenant', 'name', 'id'] }],
});

export class Server extends ServerSchema.class {
  /** The demo's servers are only rows, so they come back at once. */
  reboot(): void {
    this.status = 'running';
    this.seenAt = new Date();
  }

  /** Takes the server out of service. Its row is kept, with the reason. */
  archive(reason: string): void {
    this.status = 'stopped';
    this.archivedAt = new Date();
    this.archiveReason = reason;
  }
}

ServerSchema.setClass(Server);
