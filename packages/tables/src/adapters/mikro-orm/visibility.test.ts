import { defineEntity, p, RequestContext, raw } from '@mikro-orm/core';
import { afterAll, describe, expect, it } from 'vitest';
import { databases, openDatabase } from '../../../fixtures/databases.ts';
import { reader, tables } from '../../../fixtures/table-reader.ts';

const id = () => p.integer().primary();
const live = { live: { cond: { gone: false }, default: true } };
const named = () => ({ id: id(), name: p.string(), gone: p.boolean().default(false) });
const Region = defineEntity({ name: 'Region', properties: named() });
const Agent = defineEntity({ name: 'Agent', properties: named(), filters: live });
const Label = defineEntity({ name: 'Label', properties: named(), filters: live });
const Bank = defineEntity({ name: 'Bank', properties: named(), filters: { live: { ...live.live, strict: true } } });
const Order = defineEntity({
  name: 'Order',
  properties: { ...named(), total: p.integer(), customer: () => p.manyToOne(Customer) },
  filters: { least: { cond: async ({ total }) => ({ total: { $gte: total } }), default: true } },
});
const Profile = defineEntity({
  name: 'Profile',
  properties: { ...named(), customer: () => p.oneToOne(Customer).owner() },
  filters: live,
});
const Customer = defineEntity({
  name: 'Customer',
  properties: {
    ...named(),
    region: () => p.manyToOne(Region),
    agent: () => p.manyToOne(Agent).nullable(),

    bank: () => p.manyToOne(Bank).nullable(),
    profile: () => p.oneToOne(Profile).mappedBy('customer'),
    // In em.find, `filters(false)` also reaches the relations declared after it, so it follows the bank.
    founder: () => p.manyToOne(Agent).nullable().filters(false),
    labels: () => p.manyToMany(Label).fixedOrder(),
    orders: () => p.oneToMany(Order).mappedBy('customer').orderBy({ total: 'desc' }),
    large: () =>
      p
        .oneToMany(Order)
        .mappedBy('customer')
        .where({ total: { $gt: 15 } }),
  },
});

const customers = tables
  .from(Customer)
  .columns((c) => [
    c.text('agent.name').sortable().searchable().filterable(),
    c.number('agent.id'),
    c.text('founder.name'),
    c.text('profile.name'),
    c.list('labels.name').searchable().filterable(),
    c.list('orders.name'),
    c.count('orders').sortable().filterable(),
    c.count('large'),
    c.sum('orders.total'),
  ]);

describe.each(databases)('on %s', async (name) => {
  const database = await openDatabase(name, {
    entities: [Region, Agent, Label, Bank, Order, Profile, Customer],
    filters: { open: { cond: { name: { $ne: 'closed?' } }, entity: ['Region'], default: true } },
  });
  afterAll(() => database.close());
  const fork = () => {
    const em = database.fork();
    em.setFilterParams('least', { total: 10 });
    return em;
  };
  const seed = fork();
  for (const entity of [Agent, Label, Bank]) {
    await seed.insertMany(entity, [
      { id: 1, name: 'shown', gone: false },
      { id: 2, name: 'hidden', gone: true },
    ]);
  }
  await seed.insert(Label, { id: 3, name: 'third' });
  await seed.insertMany(Region, [
    { id: 1, name: 'north' },
    { id: 2, name: 'closed?' },
  ]);
  seed.create(Customer, { id: 1, name: 'who?', region: 1, agent: 2, founder: 2, labels: [2] });
  seed.create(Customer, { id: 2, name: 'b', region: 1, agent: 1, bank: 1, labels: [3, 2, 1] });
  seed.create(Customer, { id: 3, name: 'c', region: 2 });
  seed.create(Customer, { id: 4, name: 'd', region: 1, bank: 2 });
  await seed.flush();
  await seed.insert(Profile, { id: 1, name: 'hidden', gone: true, customer: 1 });
  await seed.insertMany(Order, [
    { id: 1, name: 'small', total: 1, customer: 1 },
    { id: 2, name: 'ten?', total: 10, customer: 2 },
    { id: 3, name: 'twenty', total: 20, customer: 2 },
    { id: 4, name: 'far', total: 20, customer: 3 },
  ]);

  it.each([Customer, Order, Profile, Agent])('the rows are those of em.find: $name', async (entity) => {
    const found = await fork().find(entity, {}, { orderBy: { id: 'asc' } });
    const table = tables.from(entity).columns((c) => [c.text('name')]);
    expect(await reader(fork(), table).keys()).toEqual(found.map((one) => one.id));
  });

  it('a hidden row is absent from cells, lists and aggregates', async () => {
    expect(await reader(fork(), customers).rows()).toMatchObject([
      { _agent_name: null, _agent_id: null, _founder_name: 'hidden', _profile_name: null, _labels_name: [], orders: 0 },
      {
        _labels_name: ['third', 'shown'],
        _orders_name: ['twenty', 'ten?'],
        orders: 2,
        large: 1,
        _orders_total_sum: 30,
      },
    ]);
  });

  it('a hidden row is absent from sort, search, filters and facets', async () => {
    const read = reader(fork(), customers);
    expect(await read.walk({ sort: [{ id: 'agent.name' }] })).toEqual([2, 1]);
    expect(await read.keys({ search: 'hidden' })).toEqual([]);
    expect(
      await read.keys({
        filters: { 'agent.name': { isNull: true }, 'labels.name': { isNull: true }, orders: { eq: 0 } },
      }),
    ).toEqual([1]);
    expect((await read.facets('labels.name')).map(({ value }) => value)).toEqual(['shown', 'third']);
  });

  it('a hidden row is absent from the entity that a callback gets', async () => {
    const table = tables
      .from(Customer)
      .columns((c) => [
        c.computed('seen', (one) => [
          one.agent?.id ?? null,
          one.profile?.id ?? null,
          one.labels.length,
          one.orders.length,
        ]),
        c.text('agent.name'),
        c.text('profile.name'),
        c.list('labels.name'),
        c.list('orders.name'),
      ]);
    expect(await reader(fork(), table).cells('seen')).toEqual([
      [null, null, 0, 0],
      [1, null, 2, 2],
    ]);
  });

  it('a reference to a hidden row is empty, even where no column names it', async () => {
    const table = tables.from(Customer).columns((c) => [c.computed('agent', (one) => one.agent?.id ?? null)]);
    expect(await reader(fork(), table).cells('agent')).toEqual([null, 1]);
  });

  it.each([
    ['$like', () => ({ name: { $like: '%?' } }), [1]],
    ['$some', () => ({ orders: { $some: { name: 'ten?' } } }), [2]],
    ['$none', () => ({ orders: { $none: { name: 'ten?' } } }), [1]],
    ['raw', () => ({ [raw((alias) => `coalesce(${alias}.name, ?)`, ['?'])]: 'who?' }), [1]],
    ['a nested to-many', () => ({ orders: { name: { $like: 't%' } } }), [2]],
    ['a reference', (em) => ({ agent: em.getReference(Agent, 1) }), [2]],
    ['references', (em) => ({ labels: { $in: [em.getReference(Label, 1)] } }), [2]],

    ['$like on a hidden to-one', () => ({ agent: { name: { $like: 'hid%' } } }), []],
    ['$like on a hidden to-many', () => ({ orders: { name: { $like: 'sm%' } } }), []],
  ])('where() takes %s', async (_, where, keys) => {
    const em = fork();
    expect(await reader(em, customers.where(where(em))).keys()).toEqual(keys);
  });

  it('$some means what it does in em.find, where entity filters do not reach into it', async () => {
    const where = { orders: { $some: { name: 'small' } } };
    const found = await fork().find(Customer, where);
    expect(await reader(fork(), customers.where(where)).keys()).toEqual(found.map((one) => one.id));
  });

  it('the count does not touch orders, and a longer page takes no more statements', async () => {
    const statementsFor = async (pageSize) => {
      database.statements.length = 0;
      await reader(fork(), customers.count('exact')).page({ pageSize });
      return [...database.statements];
    };
    const short = await statementsFor(1);
    expect(short.filter((sql) => sql.startsWith('select count('))).toEqual([expect.not.stringMatching(/order/)]);
    expect((await statementsFor(2)).length).toBeLessThanOrEqual(short.length);
  });

  it('reads inside a transaction, through the context', async () => {
    const em = fork().fork({ useContext: true });
    const undone = em.transactional(async (inner) => {
      await inner.insert(Customer, { id: 5, name: 'new', region: 1 });
      expect(await reader(em, customers).keys()).toEqual([1, 2, 5]);
      throw new Error('undo');
    });
    await expect(undone).rejects.toThrow('undo');
  });

  it('takes filters and their parameters from the RequestContext', async () => {
    const em = fork().fork({ useContext: true });
    await RequestContext.create(em, async () => {
      em.setFilterParams('least', { total: 15 });
      em.addFilter({ name: 'only', cond: { id: 2 }, entity: [Customer] });
      expect(await reader(em, customers).cells('orders')).toEqual([1]);
    });
  });
});
