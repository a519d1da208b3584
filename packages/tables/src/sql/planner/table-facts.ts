import type { Dialect } from '../dialect.ts';
import { sql } from '../fragment.ts';
import type { TableModel } from '../model/model.ts';
import type { TableSize } from '../planning.ts';
import type { Session } from '../session.ts';

/** What the planner knows of a table. It is shared by all callers and may be stale, so it can decide speed, never an answer. */
export interface TableFacts extends TableSize {
  /** The key's is the first. */
  readonly indexes: readonly (readonly string[])[];
  /** The columns that were found to have too many values to list. */
  readonly manyValued: Set<string>;
}

/** Milliseconds. */
const LONGEST = 60_000;

const known = new WeakMap<Dialect, Map<string, { facts: TableFacts; until: number }>>();

const unknown = (): TableFacts => ({ rows: 0, isGuarded: true, indexes: [], manyValued: new Set() });

export async function factsOf(session: Session, table: TableModel = session.table): Promise<TableFacts> {
  if (table.view || table.parent) return unknown();
  const { dialect, thresholds } = session;
  const tables = known.get(dialect) ?? new Map();
  known.set(dialect, tables);
  const id = JSON.stringify([session.executor.schemaOf(table), table.name]);
  const kept = tables.get(id);
  if (kept && performance.now() < kept.until) return kept.facts;
  const asked = performance.now();
  const facts = await session.once(sql`facts of ${dialect.literal(id)}`, () => readFacts(session, table));
  // Some tables must be counted. Asking then still takes no more than a hundredth of the time.
  const last =
    thresholds.factsLast ?? Math.max(dialect.factsLast, Math.min(LONGEST, (performance.now() - asked) * 100));
  tables.set(id, { facts, until: asked + last });
  return facts;
}

/** For when indexes may just have been made, or soon will be. */
export function forgetFacts({ dialect }: Session): void {
  known.delete(dialect);
}

async function readFacts(session: Session, table: TableModel): Promise<TableFacts> {
  const { dialect, runAside: run } = session;
  const { statement } = await session.from([]);
  const [schema, quoted] = [statement.schemaOf(table), statement.tableName(table)];
  const size = await dialect.size({ name: table.name, schema, quoted }, run);
  const indexes = [table.keyColumns, ...(await dialect.indexes(table.name, schema, run))];
  const facts = { ...size, indexes, manyValued: new Set<string>() };
  const key = table.members.get(table.primary.join());
  const isInteger = key?.kind === 'column' && /^(integer|bigint)$/.test(key.stored?.family ?? '');
  if (!isInteger || size.numbering || !isSampled(session, facts)) return facts;
  const column = table.keyColumns.join();
  const name = dialect.identifier(column);
  const [span] = await run(sql`select min(${name}) as low, max(${name}) as high from ${quoted}`);
  return { ...facts, numbering: { column, least: Number(span?.low), greatest: Number(span?.high) } };
}

/** Whether it is worth reading a few of the table's rows to plan the reading of the others, and cheap. */
export function isSampled({ thresholds }: Session, { rows, isGuarded, isRemote }: TableFacts): boolean {
  return rows >= thresholds.manyRows && !isGuarded && !isRemote;
}

/** Nothing tells the size of a view, or of a table that inherits its columns. */
export function hasKnownSize({ rows, isGuarded }: TableFacts): boolean {
  return rows > 0 || !isGuarded;
}

export function leadsIndex({ indexes }: TableFacts, column: string | undefined): boolean {
  return indexes.some(([first]) => first === column);
}

export function mayBeRemote({ recordColumns }: TableModel): boolean {
  return recordColumns.some(({ stored }) => stored?.origin?.mayBeRemote);
}
