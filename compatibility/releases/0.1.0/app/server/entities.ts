import { defineEntity, EntitySchema, p } from '@mikro-orm/core';

export interface Region {
  id: number;
  name: string;
}

export const RegionSchema = new EntitySchema<Region>({
  name: 'Region',
  properties: { id: { type: 'integer', primary: true }, name: { type: 'string' } },
});

export const Customer = defineEntity({
  name: 'Customer',
  properties: {
    id: p.integer().primary(),
    name: p.string(),
    phone: p.string(),
    region: () => p.manyToOne(RegionSchema).nullable(),
  },
});

export const Tag = defineEntity({
  name: 'Tag',
  properties: { id: p.integer().primary(), name: p.string(), code: p.string() },
});

export const Line = defineEntity({
  name: 'Line',
  properties: { id: p.integer().primary(), quantity: p.integer(), invoice: () => p.manyToOne(Invoice) },
});

export const InvoiceSchema = defineEntity({
  name: 'Invoice',
  properties: {
    id: p.integer().primary(),
    tenant: p.string(),
    title: p.string(),
    status: p.enum(['draft', 'open', 'paid']),
    total: p.decimal().precision(10).scale(2),
    currency: p.string(),
    views: p.bigint(),
    urgent: p.boolean(),
    dueOn: p.date(),
    sentAt: p.datetime().nullable(),
    note: p.string().nullable(),
    tone: p.string(),
    archived: p.boolean(),
    customer: () => p.manyToOne(Customer).nullable(),
    tags: () => p.manyToMany(Tag),
    lines: () => p.oneToMany(Line).mappedBy('invoice'),
  },
});

export class Invoice extends InvoiceSchema.class {
  pay(): void {
    this.status = 'paid';
  }

  reference(): string {
    return `INV-${this.id}`;
  }
}

InvoiceSchema.setClass(Invoice);
