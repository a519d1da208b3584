import type { TableDefinition } from '../definition/table-definition.ts';
import { DefinitionError } from '../errors/definition-error.ts';

/** A table with the name that `mount` gave it. */
export interface MountedTable {
  readonly name: string;
  readonly definition: TableDefinition;
  /** What `mount` has warned of. */
  readonly warnings: readonly string[];
}

const mountedKey: unique symbol = Symbol.for('rowcall.table');

/** Lets a procedure stand for its table outside HTTP. */
export function markMounted(procedure: object, table: MountedTable): object {
  return Object.assign(procedure, { [mountedKey]: table });
}

export function isMounted(procedure: unknown): boolean {
  return mountedKey in Object(procedure);
}

export function mountedTable(procedure: unknown): MountedTable {
  const table = (procedure as { [mountedKey]?: MountedTable } | undefined)?.[mountedKey];
  if (!table)
    throw new DefinitionError('This is not a mounted table. Pass its procedure, such as appRouter.tables.servers.');
  return table;
}
