import { createHash } from 'node:crypto';
import { defineEntity, p } from '@mikro-orm/core';
import { type Random, seededRandom } from '../../../../apps/api/src/seed/random.ts';
import { t, tables } from '../../trpc.ts';
import { drawDays, drawRange, type Schema, several } from '../schema.ts';
import { type GeneratedTable, openGenerated } from './generated.ts';
import { capitalized, drawWords, personName, sentence, skewed, word } from './words.ts';

const statuses = ['open', 'paid', 'shipped', 'refunded'] as const;
const countries = ['DE', 'FR', 'US', 'GB', 'NL', 'ES', 'IT', 'PL', 'SE', 'AT', 'CH', 'PT', 'DK', 'IE', 'FI'];
const [ARTICLES, DAYS, FIRST_DAY] = [5000, 1000, '2023-01-01'];

const Article = defineEntity({ name: 'Article', properties: { id: p.integer().primary(), name: p.string() } });

const Buyer = defineEntity({
  name: 'Buyer',
  properties: { id: p.uuid().primary(), name: p.string().index(), city: p.string().nullable(), country: p.string() },
});

const Line = defineEntity({
  name: 'Line',
  properties: {
    id: p.integer().primary(),
    sale: () => p.manyToOne(Sale).index(),
    article: () => p.manyToOne(Article).index(),
    quantity: p.integer(),
  },
});

const Sale = defineEntity({
  name: 'Sale',
  properties: {
    id: p.uuid().primary(),
    tenant: p.string().index(),
    reference: p.string(),
    note: p.string().nullable(),
    // MariaDB sorts an ENUM by position, and Rowcall by text.
    status: p.enum(statuses.toSorted()),
    total: p.decimal().precision(10).scale(2),
    placedAt: p.datetime(),
    shippedAt: p.datetime().nullable(),
    buyer: () => p.manyToOne(Buyer).nullable().index(),
    lines: () => p.oneToMany(Line).mappedBy('sale'),
    /** For the peer. */
    lineCount: p
      .integer()
      .formula((columns) => `(select count(*) from line where line.sale_id = ${columns.id})`)
      .lazy(),
  },
  indexes: [{ properties: ['tenant', 'placedAt'] }],
});

const sales = tables
  .from(Sale)
  .where((ctx) => ({ tenant: ctx.tenant as string }))
  .columns((c) => [
    c.text('reference').sortable().searchable().filterable(),
    c.text('note').sortable().searchable().filterable(),
    c.enum('status').sortable().filterable().groupable(),
    c.number('total').sortable().filterable().summarize('sum').groupable(),
    c.dateTime('placedAt').sortable().filterable().groupable(),
    c.dateTime('shippedAt').sortable().filterable().groupable(),
    c.text('buyer.name').sortable().searchable().filterable(),
    c.text('buyer.city').sortable().filterable().groupable(),
    c.text('buyer.country').sortable().filterable({ faceted: true }).groupable(),
    c.count('lines').sortable().filterable(),
  ])
  .filters((f) => [f.relation('buyer'), f.list('lines.article')]);

function uuid(table: string, number: number): string {
  const digits = createHash('md5').update(`${table}${number}`).digest('hex');
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})/, '$1-$2-4$3-a$4-');
}

const buyersFor = (rows: number): number => Math.ceil(rows * 0.24);

/** One tenant has half of the sales, five have a twentieth each, and 500 share the rest. */
function tenantOf(random: Random): string {
  if (random.chance(0.5)) return 'large';
  return random.chance(0.5) ? `medium${random.between(1, 5)}` : `small${random.between(1, 500)}`;
}

function generatedTables(rows: number): GeneratedTable[] {
  const random = seededRandom(11);
  const sale = (number: number): Record<string, unknown> => {
    const placed = Date.parse(FIRST_DAY) + Math.floor((number / rows) * DAYS * 86_400) * 1000;
    const status = random.chance(0.7) ? 'shipped' : random.pick(statuses);
    return {
      id: uuid('sale', number),
      tenant: tenantOf(random),
      reference: `R-${(number * 7919) % 10_000_019}`,
      note: random.chance(0.6) ? sentence(random, 2, 10) : null,
      status,
      total: (100 + skewed(random, 500_000)) / 100,
      placed_at: new Date(placed),
      shipped_at: status === 'shipped' ? new Date(placed + random.between(1, 200) * 3_600_000) : null,
      buyer_id: random.chance(0.95) ? uuid('buyer', random.between(0, buyersFor(rows) - 1)) : null,
    };
  };
  return [
    {
      name: 'article',
      rows: ARTICLES,
      row: (number) => ({ id: number + 1, name: `${sentence(random, 1, 2)} ${number}` }),
    },
    {
      name: 'buyer',
      rows: buyersFor(rows),
      row: (number) => ({
        id: uuid('buyer', number),
        name: personName(number),
        city: random.chance(0.9) ? capitalized(word(random, 3000)) : null,
        country: countries[skewed(random, countries.length + 1)],
      }),
    },
    { name: 'sale', rows, row: sale },
    {
      name: 'line',
      rows: Math.ceil(rows * 1.6),
      row: (number) => ({
        id: number + 1,
        sale_id: uuid('sale', Math.min(rows - 1, Math.floor(number / 1.6) + random.between(0, 5))),
        article_id: 1 + skewed(random, ARTICLES),
        quantity: random.between(1, 5),
      }),
    },
  ];
}

const drawName = (random: Random, rows: number): string => personName(random.between(0, buyersFor(rows) - 1));
const familyName = (random: Random, rows: number): string => drawName(random, rows).replace(/.* /, '').toLowerCase();

/** Sales of many tenants, with uuid keys, NULLs, a large table of buyers and a larger one of lines. */
export const shop: Schema = {
  name: 'shop',
  rows: 500_000,
  entity: Sale,
  router: t.router(tables.mount({ auto: sales, exact: sales.count('exact'), none: sales.count('none') })),
  scan: 'select sum(total), count(note) from sale',
  columns: [
    {
      id: 'reference',
      kind: 'text',
      isSortable: true,
      isSearched: true,
      draw: (random) => ({ startsWith: `r-${random.between(10, 999)}` }),
    },
    {
      id: 'note',
      kind: 'text',
      isNullable: true,
      isSortable: true,
      isSearched: true,
      draw: (random) => random.pick([{ contains: word(random) }, { notContains: word(random) }, { isNull: false }]),
    },
    {
      id: 'status',
      kind: 'value',
      isSortable: true,
      hasOptions: true,
      draw: (random) => ({ in: several(random, statuses, 2) }),
    },
    {
      id: 'total',
      kind: 'value',
      isSortable: true,
      isSummed: true,
      draw: (random) => drawRange(random, [2, 10, 100, 1000, 4900]),
    },
    { id: 'placedAt', kind: 'day', isSortable: true, draw: (random) => drawDays(random, FIRST_DAY, DAYS) },
    {
      id: 'shippedAt',
      kind: 'day',
      isNullable: true,
      isSortable: true,
      draw: (random) => (random.chance(0.4) ? { isNull: true } : drawDays(random, FIRST_DAY, DAYS)),
    },
    {
      id: 'buyer.name',
      kind: 'text',
      isNullable: true,
      isSortable: true,
      isSearched: true,
      draw: (random, rows) =>
        random.pick([
          { eq: drawName(random, rows).toLowerCase() },
          { contains: familyName(random, rows) },
          { startsWith: drawName(random, rows).slice(0, 4) },
        ]),
    },
    {
      id: 'buyer.city',
      kind: 'text',
      isNullable: true,
      isSortable: true,
      draw: (random) => ({ eq: word(random, 3000) }),
    },
    {
      id: 'buyer.country',
      kind: 'text',
      isNullable: true,
      isSortable: true,
      hasOptions: true,
      draw: (random) => ({ in: several(random, countries) }),
    },
    {
      id: 'lines',
      property: 'lineCount',
      kind: 'value',
      isSortable: true,
      draw: (random) => drawRange(random, [0, 1, 3, 6]),
    },
    {
      id: 'buyer',
      kind: 'value',
      isFilter: true,
      hasOptions: true,
      draw: (random, rows) => ({ in: [uuid('buyer', random.between(0, buyersFor(rows) - 1))] }),
    },
    {
      id: 'lines.article',
      kind: 'list',
      isFilter: true,
      hasOptions: true,
      draw: (random) => ({
        [random.pick(['in', 'in', 'in', 'all', 'notIn'])]: several(
          random,
          [0, 1].map(() => 1 + skewed(random, ARTICLES)),
        ),
      }),
    },
  ],
  drawSearch: (random, rows) => (random.chance(0.4) ? familyName(random, rows) : drawWords(random)),
  drawTenant: tenantOf,
  open: (server, rows) => openGenerated(server, `shop_${rows}`, [Article, Buyer, Line, Sale], generatedTables(rows)),
};
