import type { EntityName } from '@mikro-orm/core';
import type { AnyTRPCRouter } from '@trpc/server';
import type { Database } from '../../../apps/api/src/database/open.ts';
import type { Random } from '../../../apps/api/src/seed/random.ts';
import type { Server } from '../servers.ts';

/** One filter's operators, as the interface sends them. */
export type Operators = Readonly<Record<string, unknown>>;

export interface Column {
  /** Names its sort key and its filter. */
  readonly id: string;
  /** What MikroORM calls it, if not `id`. */
  readonly property?: string;
  readonly kind: 'text' | 'day' | 'value' | 'list';
  readonly isNullable?: boolean;
  readonly isSortable?: boolean;
  readonly isSearched?: boolean;
  readonly hasOptions?: boolean;
  readonly isSummed?: boolean;
  /** It is a filter alone, and no cell shows it. */
  readonly isFilter?: boolean;
  /** A filter that someone might set, in a table of so many rows. */
  draw?(random: Random, rows: number): Operators;
}

export interface Schema {
  readonly name: string;
  /** The usual size. */
  readonly rows: number;
  readonly entity: EntityName;
  readonly columns: readonly Column[];
  /** Has the table as `auto`, `exact` and `none`, by how it counts. */
  readonly router: AnyTRPCRouter;
  /** A statement that reads the whole table once, with no index. */
  readonly scan: string;
  drawSearch(random: Random, rows: number): string;
  /** Where rows belong to tenants. */
  drawTenant?(random: Random): string;
  /** Creates and fills the database, unless it is there. */
  open(server: Server, rows: number): Promise<Database>;
}

export function several<Item>(random: Random, items: readonly Item[], most = 3): Item[] {
  return [...new Set(Array.from({ length: random.between(1, most) }, () => random.pick(items)))];
}

/** From, up to, or between two of the values, which are in ascending order. */
export function drawRange(random: Random, values: readonly (number | string)[]): Operators {
  const low = random.between(0, values.length - 2);
  const [from, to] = [values[low], values[random.between(low + 1, values.length - 1)]];
  return random.pick([{ gte: to }, { gte: from }, { lte: from }, { between: [from, to] }]);
}

/** A day, a week, a month or an open end, within so many days from the first. */
export function drawDays(random: Random, first: string, days: number): Operators {
  const start = random.between(0, Math.floor(days));
  const day = (later: number): string =>
    new Date(Date.parse(first) + (start + later) * 86_400_000).toJSON().slice(0, 10);
  const from = day(0);
  return random.pick([
    { eq: from },
    { between: [from, day(6)] },
    { between: [from, day(30)] },
    { gte: from },
    { lte: from },
  ]);
}
