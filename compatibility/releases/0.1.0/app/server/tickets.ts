import type {
  Condition,
  CountQuery,
  FacetQuery,
  Field,
  FieldInfo,
  FieldType,
  PageQuery,
  Source,
  SourceRow,
  StreamQuery,
  SummaryQuery,
} from '@rowcall/tables';
import { TRPCError } from '@trpc/server';
import { base } from './tables.ts';

export interface Ticket {
  id: number;
  title: string | null;
  state: 'open' | 'closed';
}

const types: Record<string, FieldType> = { id: 'integer', title: 'text', state: 'text' };
const schema = {};

/** Which of the optional members were called. */
export const calls: string[] = [];

function refuse(message: string): never {
  throw new TRPCError({ code: 'BAD_REQUEST', message });
}

function valueAt(field: Field, ticket: Ticket): string | number | null {
  return field.kind === 'path' ? ticket[field.path as keyof Ticket] : refuse('Tickets have no computed fields.');
}

function passes(where: Condition, ticket: Ticket): boolean {
  switch (where.kind) {
    case 'and':
      return where.conditions.every((one) => passes(one, ticket));
    case 'or':
      return where.conditions.some((one) => passes(one, ticket));
    case 'not':
      return !passes(where.condition, ticket);
    case 'null':
      return valueAt(where.field, ticket) === null;
    case 'in':
      return where.values.some((value) => value === valueAt(where.field, ticket));
    case 'range': {
      const { from, to } = where;
      const value = Number(valueAt(where.field, ticket));
      const within = (distance: number, included: boolean): boolean => distance > 0 || (distance === 0 && included);
      return (
        (!from || within(value - Number(from.value), from.included)) &&
        (!to || within(Number(to.value) - value, to.included))
      );
    }
    case 'text': {
      const { field, match, values, caseSensitive, transformers } = where;
      const prepare = (text: string): string =>
        transformers.reduce((done, step) => step.text?.(done) ?? done, caseSensitive ? text : text.toLowerCase());
      const stored = valueAt(field, ticket);
      if (stored === null) return false;
      const text = prepare(String(stored));
      return values
        .map(prepare)
        .some((one) =>
          match === 'equals' ? text === one : match === 'contains' ? text.includes(one) : text[match](one),
        );
    }
    case 'native':
      return refuse(`Tickets cannot be chosen by ${Object.keys(where.where)}.`);
    default:
      return refuse('Tickets cannot be chosen in this way.');
  }
}

/** A source with every optional member. It sorts by `id` only. */
export function ticketSource(tickets: Ticket[]): Source<Ticket> {
  const matching = (where: Condition): Ticket[] => tickets.filter((ticket) => passes(where, ticket));
  const rowsOf = ({ where, order: [first], fields, records }: StreamQuery): SourceRow<Ticket>[] => {
    // An id is never NULL, so `first.nullsFirst` changes nothing.
    if (first?.field.kind !== 'path' || first.field.path !== 'id') refuse('Tickets are sorted by id only.');
    return (first.desc ? matching(where).reverse() : matching(where)).map((record) => ({
      values: fields.map((field) => valueAt(field, record)),
      position: [record.id],
      ...(records && { record }),
    }));
  };
  const source: Source<Ticket> = {
    key: ['id'],
    cursors: true,
    schema,
    describe(path: string, _expected?: FieldType): FieldInfo | undefined {
      const type = types[path];
      return (
        type && {
          type,
          many: false,
          nullable: path === 'title',
          ...(path === 'state' && { values: ['open', 'closed'] }),
        }
      );
    },
    async page(query: PageQuery) {
      const { after, offset, limit, order } = query;
      const sign = order[0]?.desc ? -1 : 1;
      return rowsOf(query)
        .filter(({ position }) => !after || sign * (Number(position?.[0]) - Number(after[0])) > 0)
        .slice(offset, offset + limit);
    },
    count: async ({ where, limit = Number.POSITIVE_INFINITY }: CountQuery) => Math.min(matching(where).length, limit),
    async *stream(query) {
      calls.push('stream');
      for (const row of rowsOf(query)) yield [row];
    },
    async facets({ where, value, label, containing = '', among, limit }: FacetQuery) {
      return [...Map.groupBy(matching(where), (ticket) => String(valueAt(value, ticket)))]
        .map(([option, group]) => ({ value: option, label: group[0] && valueAt(label, group[0]), count: group.length }))
        .filter((option) => option.value.includes(containing) && (among?.includes(option.value) ?? true))
        .sort((a, b) => b.count - a.count)
        .slice(0, limit);
    },
    summaries: async ({ where, summaries }: SummaryQuery) =>
      summaries.map(({ aggregate, field }) =>
        aggregate === 'sum'
          ? matching(where).reduce((sum, ticket) => sum + Number(valueAt(field, ticket)), 0)
          : refuse('Tickets have only sums.'),
      ),
    async explain(_query, read) {
      await read(source);
      return { statements: [{ sql: 'GET /tickets', milliseconds: 0, plan: ['scan'] }], indexes: [] };
    },
    async transaction(work) {
      const draft = structuredClone(tickets);
      const result = await work({
        source: ticketSource(draft),
        em: 'ticket desk',
        settle: async () => void calls.push('settle'),
      });
      tickets.splice(0, tickets.length, ...draft);
      return result;
    },
  };
  return source;
}

export const tickets = base
  .from(
    ticketSource([
      { id: 1, title: 'Lost parcel', state: 'open' },
      { id: 2, title: 'Wrong size', state: 'closed' },
      { id: 3, title: null, state: 'open' },
    ]),
  )
  .columns((c) => [
    c.number('id').sortable().filterable().summarize('sum'),
    c.text('title').searchable().filterable(),
    c.enum('state').filterable(),
  ])
  .batchActions((a) => [
    a.mutation('close', {
      run: ({ records, em }) => {
        for (const ticket of records) ticket.state = 'closed';
        if (records.some(({ title }) => title === null)) refuse('A ticket needs a title.');
        return String(em);
      },
    }),
  ]);

/** Only the required members, and a service that is down. */
export const broken = base
  .from(
    (): Source<Ticket> => ({
      key: ['id'],
      describe: () => ({ type: 'integer', many: false, nullable: false }),
      page: () => Promise.reject(new Error('The desk is closed.')),
      count: async () => 1,
    }),
  )
  .columns((c) => [c.number('id')]);
