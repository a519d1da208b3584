import { MikroORM } from '@mikro-orm/sqlite';
import { ViewEntity } from '@rowcall/tables';
import { Customer, Invoice, InvoiceSchema, Line, RegionSchema, Tag } from './entities.ts';
import type { Context, User } from './trpc.ts';

export const admin: User = { name: 'admin', tenant: 'acme', mayChange: true };
export const viewer: User = { name: 'viewer', tenant: 'acme', mayChange: false };

export interface Database {
  contextOf(user: User | null): Context;
  /** What the global hooks and middleware have seen. */
  log: string[];
  close(): Promise<void>;
}

/** Acme has the invoices 1 to 4, and 5, which is archived. Invoice 6 is another tenant's. */
export async function openDatabase(): Promise<Database> {
  const orm = await MikroORM.init({
    dbName: ':memory:',
    entities: [RegionSchema, Customer, Tag, Line, InvoiceSchema, ViewEntity],
  });
  await orm.schema.create();
  const em = orm.em.fork();
  const region = em.create(RegionSchema, { id: 1, name: 'North' });
  em.create(Customer, { id: 1, name: 'Café Nord', phone: '+1 555 0101', region });
  em.create(Customer, { id: 2, name: 'Bolt Works', phone: '+1 555 0102', region: null });
  em.create(Tag, { id: 1, name: 'export', code: 'EX' });
  em.create(Tag, { id: 2, name: 'retail', code: 'RE' });
  const usual = {
    tenant: 'acme',
    currency: 'USD',
    views: 0n,
    urgent: false,
    sentAt: null,
    note: null,
    tone: 'info',
    archived: false,
    customer: null,
    dueOn: '2026-04-01',
    total: '1.00',
    status: 'open',
  } as const;
  em.create(Invoice, {
    ...usual,
    id: 1,
    title: 'anvil order',
    total: '120.50',
    currency: 'EUR',
    views: 9007199254740993n,
    urgent: true,
    dueOn: '2026-03-01',
    sentAt: new Date('2026-02-01T23:30:00Z'),
    note: ' call first ',
    tone: 'danger',
    customer: 1,
    tags: [1, 2],
  });
  em.create(Invoice, {
    ...usual,
    id: 2,
    title: 'bolt-cutter',
    status: 'paid',
    total: '80.00',
    sentAt: new Date('2026-02-10T09:00:00Z'),
    customer: 2,
    tags: [2],
  });
  em.create(Invoice, { ...usual, id: 3, title: 'crate', status: 'draft', total: '9.50' });
  em.create(Invoice, { ...usual, id: 4, title: 'drill', total: '40.00', customer: 1 });
  em.create(Invoice, { ...usual, id: 5, title: 'easel', archived: true });
  em.create(Invoice, { ...usual, id: 6, title: 'funnel', tenant: 'globex' });
  em.create(Line, { id: 1, invoice: 1, quantity: 2 });
  em.create(Line, { id: 2, invoice: 1, quantity: 6 });
  em.create(Line, { id: 3, invoice: 2, quantity: 1 });
  await em.flush();
  const log: string[] = [];
  return { contextOf: (user) => ({ em: orm.em.fork(), user, log }), log, close: () => orm.close() };
}
