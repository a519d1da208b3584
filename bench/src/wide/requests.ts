import { type Random, seededRandom } from '../../../apps/api/src/seed/random.ts';
import type { Column, Operators, Schema } from './schema.ts';

export const PAGE_SIZE = 25;

/** The interface asks for `rows` and then `totals`. A `page` has both at once, and so has a `deep page`. */
export const kinds = ['rows', 'totals', 'options', 'page', 'deep page'] as const;

export interface Request {
  readonly kind: (typeof kinds)[number];
  readonly tenant: string | undefined;
  readonly search: string | undefined;
  readonly filters: Readonly<Record<string, Operators>>;
  readonly sort: readonly { id: string; desc: boolean }[];
  /** The filter whose options are listed. */
  readonly filter?: string;
  readonly page: number;
  /** Of a deep page: how far it lies towards the last one, from 0 to 1. */
  readonly depth?: number;
}

/** The same seed gives the same requests on every database. */
export function drawRequests(schema: Schema, rows: number, count: number, seed: number): Request[] {
  const random = seededRandom(seed);
  const some = (most: readonly number[], has: (column: Column) => unknown): Column[] => [
    ...new Set(Array.from({ length: random.pick(most) }, () => random.pick(schema.columns.filter(has)))),
  ];
  return Array.from({ length: count }, (_, index): Request => {
    const kind = kinds[index % kinds.length] as Request['kind'];
    const filter = kind === 'options' ? some([1], ({ hasOptions }) => hasOptions)[0]?.id : undefined;
    const filtered = some([0, 1, 1, 2, 2, 3], ({ id, draw }) => draw && id !== filter);
    const isSorted = kind !== 'options' && kind !== 'totals';
    return {
      kind,
      tenant: schema.drawTenant?.(random),
      search: random.chance(0.4) ? schema.drawSearch(random, rows) : undefined,
      filters: Object.fromEntries(filtered.map(({ id, draw }) => [id, draw?.(random, rows) ?? {}])),
      sort: isSorted
        ? some([0, 1, 1, 1, 2, 2], ({ isSortable }) => isSortable).map(({ id }) => ({ id, desc: random.chance(0.5) }))
        : [],
      page: 1,
      ...(filter && { filter }),
      ...(kind === 'deep page' && { depth: drawDepth(random) }),
    };
  });
}

/** The last page, one near the start, or any. */
function drawDepth(random: Random): number {
  return random.pick([1, random.between(1, 100) / 10_000, random.between(1, 9999) / 10_000]);
}

export function describeRequest({ kind, tenant, search, filters, sort, filter, page }: Request): string {
  const parts = [
    filter ? `${kind} of ${filter}` : page > 1 ? `page ${page}` : kind,
    tenant,
    search && `search ${search}`,
    ...Object.entries(filters).map(([id, operators]) => `${id} ${Object.entries(operators).flat().join(' ')}`),
    sort.length > 0 && `by ${sort.map(({ id, desc }) => (desc ? `-${id}` : id)).join(', ')}`,
  ];
  return parts.filter(Boolean).join('; ');
}

/** What Rowcall and the peer must agree on. */
export interface Answer {
  keys?: unknown[];
  /** A page's total; a table's total, its filtered rows and their sum; or each option's count. */
  figures?: number[];
}
