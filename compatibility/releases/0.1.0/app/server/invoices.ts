import { exportFormats } from '@rowcall/tables';
import { z } from 'zod';
import { Invoice } from './entities.ts';
import { counted, mail, phone, plainText } from './kinds.ts';
import { tables } from './tables.ts';

/** The table of the app's main page. */
export const invoices = tables
  .from(Invoice)
  .columns((c) => [
    c
      .text('title')
      .sortable()
      .searchable()
      .filterable()
      .link({ href: '/invoices/{id}', prefetch: false, target: '_self' })
      .className('title-cell', 'title-head'),
    c
      .enum(
        'status',
        { open: { color: 'warning' }, paid: { label: 'Settled', color: 'success' }, draft: 'Unsent' },
        'State',
      )
      .sortable()
      .filterable(),
    c
      .money('total', 'Amount', { currency: 'EUR' })
      .sortable()
      .filterable()
      .summarize('sum', 'avg', 'min', 'max', 'count'),
    c
      .text('customer.name', 'Customer')
      .sortable()
      .searchable({ unaccent: true })
      .fallback('Walk-in')
      .export({ reads: ['customer.name'], value: ({ customer }) => customer.name ?? 'none' }),
    c.of(phone, 'customer.phone', 'Phone', { scheme: 'sms' }).as('phone').export(false),
    c
      .boolean('urgent', 'Urgent', { true: 'Rush', false: { label: 'Usual', color: 'neutral' } })
      .withIcon({ true: 'alert' }, { default: 'calm' })
      .boolean()
      .export(false),
    c.number('views').component('meter').export(false),
    c.dateTime('sentAt').hiddenByDefault(),
    c
      .text('note')
      .visible((ctx) => ctx.user.mayChange)
      .hiddenByDefault(),
    c.data('id'),
  ])
  .where({ archived: false })
  .defaultSort('title')
  .settings({ channel: { name: 'invoices' } })
  .export({
    fileName: (ctx) => `invoices of ${ctx.tenant}`,
    formats: [
      exportFormats.csv({ separator: ';', bom: false }),
      exportFormats.xlsx({ rowsPerSheet: 3 }),
      exportFormats.jsonl(),
      plainText,
    ],
  })
  .globalActions((a) => [
    a.link('help', {
      href: '/help',
      target: '_blank',
      prefetch: true,
      icon: 'calm',
      iconOnly: true,
      variant: 'quiet',
      attributes: { 'data-test': 'help' },
      tooltip: 'Read the help',
    }),
    a.form('import', {
      href: (ctx) => `/import/${ctx.tenant}`,
      method: 'PUT',
      fields: { mode: 'merge' },
      target: '_self',
    }),
    a.mutation('create', {
      label: 'New invoice',
      variant: 'primary',
      title: 'Write an invoice',
      success: 'The invoice was written.',
      initial: { title: 'gasket' },
      input: z.object({ title: z.string().min(1).describe('What was sold'), urgent: z.boolean().default(false) }),
      authorize: ({ ctx }) => ctx.user.mayChange,
      run: async ({ ctx, em, input }) => {
        const invoice = em.create(Invoice, {
          ...input,
          tenant: ctx.tenant,
          status: 'draft',
          total: '0.00',
          currency: 'USD',
          views: 0n,
          dueOn: '2026-05-01',
          tone: 'info',
          archived: false,
        });
        await em.flush();
        return { id: invoice.id };
      },
    }),
  ])
  .rowActions((a) => [
    a.mutation('pay', {
      reads: ['status', 'title'],
      visible: (_invoice, ctx) => ctx.user.mayChange,
      disabled: ({ status }) => status === 'paid' && 'It is paid.',
      confirm: ({ title }) => ({
        title: `Pay ${title}?`,
        description: 'Money will move.',
        confirmLabel: 'Pay now',
        cancelLabel: 'Later',
        tone: 'warning',
      }),
      run: ({ record }) => {
        record.pay();
        return record.reference();
      },
    }),
    a.dialog('preview', { title: (invoice) => `Preview of ${invoice.reference()}`, props: { pages: 2 } }),
    a.of(mail, 'remind', { reads: ['id'], to: ({ id }) => `invoice-${id}@example.com` }),
    a.menu(
      'more',
      (item) => [
        item.mutation('remove', { variant: 'danger', confirm: true, run: ({ em, record }) => void em.remove(record) }),
        item.menu('empty', { items: () => [] }),
      ],
      {
        reads: ['currency'],
        items: (item, { currency }) => [item.link('rates', { href: `/rates/${currency}` })],
      },
    ),
  ])
  .batchActions((a) => [
    a.mutation('archive', {
      input: z.object({ reason: z.string().min(3) }),
      visible: (ctx) => ctx.user.mayChange,
      authorize: async ({ record }) => record.status !== 'paid',
      run: ({ records, input }) => {
        for (const invoice of records) Object.assign(invoice, { archived: true, note: input.reason });
        return records.length;
      },
      combine: (earlier, later) => earlier + later,
    }),
    a.of(counted, 'tally', { run: () => 'tally' }),
    a.form('print', { href: '/print', parameter: 'invoice' }),
    a.link('compare', { href: '/compare', parameter: 'with' }),
  ]);
