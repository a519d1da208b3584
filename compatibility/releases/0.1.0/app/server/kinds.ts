import {
  type ActionKind,
  actionKinds,
  type ColumnKind,
  columnKinds,
  defineActionKind,
  defineColumnKind,
  defineFilterKind,
  type ExportFormat,
  type FilterKind,
  filterKinds,
  type Transformer,
  type ViewStore,
} from '@rowcall/tables';

export const phone: ColumnKind<'phone' | 'text' | 'column', { scheme?: string }> = defineColumnKind({
  name: 'phone',
  parent: columnKinds.text,
  defaults: { scheme: 'tel' },
  build: (column, { scheme }) => column.props({ scheme }).fit(),
});

export const price = defineColumnKind({ name: 'price', parent: columnKinds.money });

export const withoutDashes: Transformer = {
  name: 'withoutDashes',
  side: 'both',
  sql: (operand, { database, lower, upper, unaccent }) =>
    database === 'sqlite' ? `replace(${lower(upper(unaccent(operand)))}, '-', '')` : operand,
  text: (operand) => operand.replaceAll('-', ''),
};

export const serial: FilterKind<'serial' | 'text' | 'filter', { dashes?: boolean }> = defineFilterKind({
  name: 'serial',
  parent: filterKinds.text,
  defaults: { dashes: true },
  build: (filter, { dashes }) => (dashes ? filter : { ...filter, transformers: [withoutDashes] }),
});

export const mail: ActionKind<'mail' | 'link' | 'action', { to?: string }> = defineActionKind({
  name: 'mail',
  parent: actionKinds.link,
  defaults: { to: 'help@example.com' },
  build: (action, { to }) => ({ icon: 'mail', ...action, href: `mailto:${to}` }),
});

/** A mutation whose kind wraps what the table runs. */
export const counted = defineActionKind({
  name: 'counted',
  parent: actionKinds.mutation,
  build: (action) => ({
    ...action,
    run: async (call) => `${await action.run?.(call)} of ${call.records?.length ?? 1}`,
  }),
});

export const plainText: ExportFormat = {
  extension: 'txt',
  contentType: 'text/plain; charset=utf-8',
  async *write({ name, columns, timeZone, chunks }) {
    const heads = columns.map(
      (column) => `${column.label}/${column.name}/${column.kinds[0]}/${column.choices?.length ?? 0}`,
    );
    yield `${name} ${timeZone} ${heads.join(' ')}\n`;
    for await (const rows of chunks) yield new TextEncoder().encode(rows.map((row) => `${row.join(' ')}\n`).join(''));
  },
};

export const documents = new Map<string, { document: string; revision: number }>();

export const memoryViews: ViewStore = {
  load: async ({ owner, table }) => documents.get(`${owner}/${table}`) ?? null,
  async save({ owner, table }, document, revision) {
    if ((documents.get(`${owner}/${table}`)?.revision ?? 0) !== revision - 1) return false;
    documents.set(`${owner}/${table}`, { document, revision });
    return true;
  },
};
