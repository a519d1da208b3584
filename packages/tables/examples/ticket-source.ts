import type { Condition, Field, FieldInfo, Source } from '@rowcall/tables';
import { TRPCError } from '@trpc/server';

export type Ticket = { id: number; title: string; state: 'open' | 'closed' };

/** A service that lists tickets by id, and can filter them by state. */
export interface TicketService {
  list(query: {
    state?: string;
    desc: boolean;
    skip: number;
    take: number;
  }): Promise<{ tickets: Ticket[]; total: number }>;
}

const fields = new Map<string, FieldInfo>([
  ['id', { type: 'integer', many: false, nullable: false }],
  ['title', { type: 'text', many: false, nullable: false }],
  ['state', { type: 'text', many: false, nullable: false, values: ['open', 'closed'] }],
]);

export function ticketSource(service: TicketService): Source<Ticket> {
  return {
    key: ['id'],
    describe: (path) => fields.get(path),
    count: async ({ where }) => (await service.list({ state: stateOf(where), desc: false, skip: 0, take: 0 })).total,
    page: async ({ where, order: [first], offset, limit, fields }) => {
      if (!first || nameOf(first.field) !== 'id') refuse('Tickets can be sorted by id only.');
      const { tickets } = await service.list({ state: stateOf(where), desc: first.desc, skip: offset, take: limit });
      return tickets.map((record) => ({ record, values: fields.map((field) => record[nameOf(field)]) }));
    },
  };
}

function stateOf(where: Condition): string | undefined {
  if (where.kind === 'and' && where.conditions.length === 0) return undefined;
  if (where.kind === 'in' && nameOf(where.field) === 'state' && where.values.length === 1) return `${where.values[0]}`;
  return refuse('Tickets can be filtered by one state only.');
}

function nameOf(field: Field): keyof Ticket {
  return field.kind === 'path' ? (field.path as keyof Ticket) : refuse('Tickets have no computed fields.');
}

function refuse(message: string): never {
  throw new TRPCError({ code: 'BAD_REQUEST', message });
}
