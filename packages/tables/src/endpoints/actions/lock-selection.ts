import { TRPCError } from '@trpc/server';
import type { Scalar } from '../../protocol/index.ts';
import type { Condition } from '../../query/condition.ts';
import { keyOrder } from '../../query/query.ts';
import type { SourceTransaction } from '../../query/source.ts';
import { type Key, keyIdentity, rowsOfKeys } from '../../request/check-keys.ts';
import type { CheckedSelection } from '../../request/check-selection.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { readAll } from '../../request/read-all.ts';

const CHUNK = 500;

/** How often rows may join a selection while it is being locked. */
const ROUNDS = 5;

type Lock = SourceTransaction['lock'];

/** The values of many keys, one after another, which takes far less memory than a list for each. */
type FlatKeys = readonly Scalar[];

export interface LockedChunk {
  /** How many rows were asked for. */
  readonly size: number;
  readonly keys: readonly Key[];
}

/**
 * The selected keys in chunks, each locked before it is given. All matching rows are found and locked before anything
 * changes, so their count still holds, and an action can neither move a row out of its own selection nor add one to it.
 */
export async function* lockedChunks(
  table: OpenTable,
  selection: CheckedSelection,
  lock: Lock,
): AsyncGenerator<LockedChunk> {
  if ('keys' in selection) {
    const all = lock && selection.keys.length > CHUNK ? await inLockingOrder(table, selection.keys) : selection.keys;
    for (const keys of chunksOf(table, all.flat()))
      yield { size: keys.length, keys: await lockKeys(table, keys, lock) };
  } else {
    const found = await lockFound(table, lock, () => matchingKeys(table, selection));
    for (const keys of chunksOf(table, found)) yield { size: keys.length, keys };
  }
}

/** Locks those of the rows that are in the scope, and no others: nobody may hold up another tenant's work. */
export async function lockKeys(table: OpenTable, keys: readonly Key[], lock: Lock): Promise<readonly Key[]> {
  if (!lock) return keys;
  const found = await lockFound(table, lock, async () => (await keysInScope(table, keys)).flat());
  return [...chunksOf(table, found)].flat();
}

/** Locks those of many rows that are in the scope. Whoever then reads them must do so through the scope again. */
export async function lockKeysInOrder(table: OpenTable, keys: readonly Key[], lock: Lock): Promise<readonly Key[]> {
  if (!lock) return keys;
  const found = await keysInScope(table, keys);
  for (const some of chunksOf(table, found.flat())) await lock(some);
  return found;
}

/** Others may change rows while this waits for them, so it looks again until it holds all that it finds. */
async function lockFound(table: OpenTable, lock: Lock, find: () => Promise<FlatKeys>): Promise<FlatKeys> {
  let found = await find();
  if (!lock || found.length === 0) return found;
  for (let round = 0; round < ROUNDS; round++) {
    const locked = found;
    for (const keys of chunksOf(table, locked)) await lock(keys);
    found = await find();
    if (isAmong(found, locked, table.key.length)) return found;
  }
  throw new TRPCError({ code: 'CONFLICT', message: 'Others keep changing these rows. Nothing was changed.' });
}

/** Whether each key of `some` is one of `all`. Both are in the same order. */
function isAmong(some: FlatKeys, all: FlatKeys, width: number): boolean {
  let next = 0;
  for (let start = 0; start < all.length && next < some.length; start += width) {
    let same = 0;
    while (same < width && Object.is(all[start + same]?.valueOf(), some[next + same]?.valueOf())) same++;
    if (same === width) next += width;
  }
  return next === some.length;
}

/** Two batches that lock their rows in the same order cannot each wait for the other. Only the source knows that order. */
async function inLockingOrder(table: OpenTable, keys: readonly Key[]): Promise<Key[]> {
  const sorted = await keysInScope(table, keys);
  const found = new Set(sorted.map((key) => keyIdentity(table, key)));
  return [...sorted, ...keys.filter((key) => !found.has(keyIdentity(table, key)))];
}

async function keysInScope(table: OpenTable, keys: readonly Key[]): Promise<Key[]> {
  const rows = await rowsOfKeys(table, keys, { fields: table.key });
  return rows.map(({ values }) => values.slice(0, table.key.length) as Key);
}

async function matchingKeys(
  table: OpenTable,
  { where, except, expectedCount }: { where: Condition; except: readonly Key[]; expectedCount: number },
): Promise<FlatKeys> {
  const excepted = new Set(except.map((key) => keyIdentity(table, key)));
  const values: Scalar[] = [];
  let count = 0;
  // The key's own index serves these pages, so they need none of a stream's cursors or temporary tables.
  const paged = { ...table, source: { ...table.source, stream: undefined } };
  for await (const rows of readAll(paged, { where, order: keyOrder(table.key) }, { fields: table.key })) {
    for (const { values: key } of rows) {
      if (excepted.size > 0 && excepted.has(keyIdentity(table, key as Key))) continue;
      // Past the confirmed number the action will be refused, so the rest are only counted.
      if (++count <= expectedCount) values.push(...(key as Key));
    }
  }
  if (count === expectedCount) return values;
  const now = count > expectedCount ? 'more' : 'fewer';
  throw new TRPCError({
    code: 'CONFLICT',
    message: `${expectedCount} rows were confirmed, but ${now} match now. Nothing was changed. The count is now ${count}.`,
  });
}

function* chunksOf({ key: { length: width } }: OpenTable, values: FlatKeys): Generator<Key[]> {
  for (let start = 0; start < values.length; start += CHUNK * width) {
    const length = Math.min(CHUNK, (values.length - start) / width);
    yield Array.from({ length }, (_, row) => values.slice(start + row * width, start + (row + 1) * width));
  }
}
