import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { t, tables } from '../../../fixtures/tasks.ts';
import { actionKinds, defineActionKind } from '../../index.ts';

const records = [
  { id: 1, name: 'one', open: true, tags: ['a', 'b'] },
  { id: 2, name: 'two', open: false, tags: [] },
];
const base = tables.from(records);
const api = (table, ctx = {}) => t.router(tables.mount({ table })).createCaller(ctx);
const page = (table, ctx?) => api(table, ctx).tables.table();
const outline = (actions) => actions.map(({ name, items }) => (items ? { [name]: outline(items) } : name));
const run = () => {};

describe('a row', () => {
  it('has its own actions, worked out from the record and the context', async () => {
    const table = base.rowActions((a) => [
      a.link('openPage', {
        href: (row, ctx) => `/${ctx.org}/${row.id}`,
        target: '_blank',
        icon: (row) => (row.open ? 'door' : undefined),
      }),
      a.form('close', {
        href: '/close',
        method: 'delete',
        disabled: (row) => !row.open && 'Closed already',
        confirm: { tone: 'warning' },
      }),
      a.dialog('details', { visible: (row) => row.open, confirm: true, props: (row) => ({ n: row.tags.length }) }),
    ]);
    const [first, second] = (await page(table, { org: 'acme' })).rows;
    expect(first._actions).toEqual([
      {
        name: 'openPage',
        context: 'row',
        type: 'link',
        kinds: ['link', 'action'],
        label: 'Open page',
        href: '/acme/1',
        target: '_blank',
        icon: 'door',
      },
      {
        name: 'close',
        context: 'row',
        type: 'form',
        kinds: ['form', 'action'],
        label: 'Close',
        href: '/close',
        method: 'DELETE',
        confirm: { tone: 'warning' },
      },
      {
        name: 'details',
        context: 'row',
        type: 'dialog',
        kinds: ['dialog', 'action'],
        label: 'Details',
        confirm: {},
        props: { n: 2 },
      },
    ]);
    expect(second._actions).toMatchObject([{ href: '/acme/2' }, { disabled: 'Closed already' }]);
  });

  it('has nested and computed menus, but no empty ones', async () => {
    const table = base.rowActions((a) => [
      a.menu('more', (item) => [
        item.dialog('details'),
        item.menu('danger', (inner) => [inner.mutation('close', { visible: (row) => row.open, run })]),
      ]),
      a.menu('tags', { items: (item, row) => row.tags.map((tag) => item.link(tag, { href: `/tags/${tag}` })) }),
    ]);
    expect((await page(table)).rows.map((row) => outline(row._actions))).toEqual([
      [{ more: ['details', { danger: ['close'] }] }, { tags: ['a', 'b'] }],
      [{ more: ['details'] }],
    ]);
  });

  it('is not offered an action whose visible gives anything but true', async () => {
    const table = base.rowActions((a) => [
      a.dialog('a', { visible: () => undefined }),
      a.dialog('b', { visible: async () => false }),
    ]);
    expect((await page(table)).rows[0]._actions).toEqual([]);
  });
});

describe('checkboxes', () => {
  const batch = base.batchActions((a) => [a.link('print', { href: '/print', visible: (ctx) => !ctx.isViewer })]);
  const columns = async (table, ctx?) => (await page(table, ctx)).table.settings.checkboxes;

  it('come with a batch action, unless switched off', async () => {
    expect(await columns(batch)).toEqual([{ parameter: 'id' }]);
    for (const found of [
      await columns(base),
      await columns(batch, { isViewer: true }),
      await columns(batch.checkboxes(false)),
    ]) {
      expect(found).toEqual([]);
    }
  });

  it('can stand for another field or a computed value, in several columns', async () => {
    const table = batch
      .checkboxes({ parameter: 'slug', identifier: 'name' })
      .checkboxes({ parameter: 'ref', label: 'Ref', identifier: (row) => `#${row.id}` });
    expect(await columns(table)).toEqual([{ parameter: 'slug' }, { parameter: 'ref', label: 'Ref' }]);
    expect((await page(table)).rows[0]._identifiers).toEqual({ slug: 'one', ref: '#1' });
  });
});

describe('a mutation’s form', () => {
  const form = async (input) =>
    (await page(base.globalActions((a) => [a.mutation('create', { input, run })]))).table.actions[0].form;

  it('is generated from simple fields', async () => {
    const input = z.object({
      fullName: z.string().describe('As on the badge'),
      notes: z.string().max(2000).optional(),
      size: z.int().default(2).meta({ title: 'Cores' }),
      tier: z.enum(['free', 'paid']).nullable(),
      mail: z.email(),
      due: z.iso.date(),
      urgent: z.boolean(),
    });
    expect(await form(input)).toMatchObject([
      { name: 'fullName', label: 'Full name', type: 'text', required: true, hint: 'As on the badge' },
      { type: 'longText', required: false, nullable: false },
      { label: 'Cores', type: 'integer', default: 2 },
      {
        type: 'choice',
        required: false,
        nullable: true,
        choices: [{ value: 'free', label: 'Free' }, { value: 'paid' }],
      },
      { type: 'email' },
      { type: 'date' },
      { type: 'boolean' },
    ]);
  });

  it('is left to the app for anything richer', async () => {
    const opaque = { '~standard': { version: 1, vendor: 'own', validate: (value) => ({ value }) } };
    for (const input of [z.object({ tags: z.array(z.string()) }), z.object({ at: z.date() }), z.string(), opaque]) {
      expect(await form(input)).toBe('custom');
    }
  });
});

describe('kinds and extensions', () => {
  const mail = defineActionKind({
    name: 'mail',
    parent: actionKinds.link,
    defaults: { to: 'help@example.com' },
    build: (action, { to }) => ({ icon: 'mail', ...action, href: `mailto:${to}` }),
  });

  it('add options, which may depend on the row', async () => {
    const table = tables
      .extendActions(actionKinds.link, {
        defaults: { tooltip: true },
        build: (action, { tooltip }) => (tooltip ? { ...action, attributes: { title: action.label } } : action),
      })
      .from(records)
      .rowActions((a) => [
        a.of(mail, 'write', { label: 'Write', to: (row) => `${row.name}@example.com` }),
        a.of(mail, 'help', { tooltip: false }),
      ]);
    const [write, help] = (await page(table)).rows[0]._actions;
    expect(write).toMatchObject({
      kinds: ['mail', 'link', 'action'],
      href: 'mailto:one@example.com',
      icon: 'mail',
      attributes: { title: 'Write' },
    });
    expect([help.href, help.attributes]).toEqual(['mailto:help@example.com', undefined]);
  });

  it('can wrap what every mutation runs', async () => {
    const table = tables
      .extendActions(actionKinds.mutation, {
        build: (action) => ({ ...action, run: (call) => `audited ${action.run(call)}` }),
      })
      .from(records)
      .rowActions((a) => [a.mutation('read', { run: ({ record }) => record.name })]);
    expect((await api(table).tableActions.table.read({ key: 2 })).result).toBe('audited two');
  });
});

describe('mounting', () => {
  it('refuses a mutation whose name is taken or reserved', () => {
    const named = (name) => (a) => [a.mutation(name, { run })];
    expect(() => api(base.rowActions(named('remove')).batchActions(named('remove')))).toThrow(
      'two mutations named "remove"',
    );
    expect(() => api(base.rowActions(named('apply')))).toThrow('tRPC reserves');
  });

  it('sends the app’s CSRF token', async () => {
    const { table } = await page(
      base.csrf((ctx) => ({ name: '_token', value: ctx.token })),
      { token: 'abc' },
    );
    expect(table.settings.csrf).toEqual({ name: '_token', value: 'abc' });
  });
});

describe('a page on another site', () => {
  it('cannot run a mutation with any request that a browser sends without asking first', async () => {
    const ran = vi.fn();
    const router = t.router(tables.mount({ table: base.globalActions((a) => [a.mutation('reset', { run: ran })]) }));
    const send = async (init) =>
      (
        await fetchRequestHandler({
          endpoint: '',
          router,
          req: new Request('http://localhost/tableActions.table.reset', init),
        })
      ).ok;
    for (const body of [undefined, '{}', new URLSearchParams(), new FormData(), new Blob(['{}'])]) {
      expect(await send({ method: 'POST', body })).toBe(false);
    }
    expect(
      await send({ method: 'POST', body: '{}', headers: { 'content-type': 'text/plain; application/json' } }),
    ).toBe(false);
    expect([await send({ method: 'GET' }), ran.mock.calls]).toEqual([false, []]);
    expect(await send({ method: 'POST', body: '{}', headers: { 'content-type': 'application/json' } })).toBe(true);
  });
});
