import { DefinitionError } from '../../../errors/definition-error.ts';
import { fold, lower, unaccent, upper } from '../../../query/text.ts';

/** The driver's own connection. */
export interface NativeSqlite {
  function(name: string, options: { deterministic: boolean }, body: (value: unknown) => unknown): unknown;
}

const prepared = new WeakSet<NativeSqlite>();

/** SQLite's own text functions know ASCII only, so ours are added to the connection, once. */
export function addFunctions(connection: Partial<NativeSqlite>, parseList: (text: string) => unknown[]): void {
  if (!hasFunctions(connection)) {
    throw new DefinitionError('This SQLite driver cannot add SQL functions. Use @mikro-orm/sqlite.');
  }
  if (prepared.has(connection)) return;
  const list = (text: string): string => JSON.stringify(parseList(text));
  for (const [name, change] of Object.entries({ lower, upper, unaccent, fold, list })) {
    connection.function(`rowcall_${name}`, { deterministic: true }, (value) =>
      value === null ? null : change(`${value}`),
    );
  }
  prepared.add(connection);
}

function hasFunctions(connection: Partial<NativeSqlite>): connection is NativeSqlite {
  return typeof connection.function === 'function';
}
