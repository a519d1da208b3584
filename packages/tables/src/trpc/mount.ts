import type { TableDefinition } from '../definition/table-definition.ts';
import { DefinitionError } from '../errors.ts';
import { facetFields, readFacets } from '../request/read-facets.ts';
import { readPage } from '../request/read-page.ts';
import { readState, stateFields } from '../request/read-state.ts';
import { readTotals } from '../request/read-totals.ts';
import { markMounted } from './mounted-table.ts';
import { type Endpoint, tableProcedure } from './table-procedure.ts';

const reserved = ['then', 'call', 'apply'];

/** A tRPC key is a procedure or a router, never both, so a table's procedures go in sibling routers. */
export function mount(tables: readonly (readonly [name: string, definition: TableDefinition])[]): object {
  for (const [name] of tables) {
    if (reserved.includes(name) || !/^[\w-]+$/.test(name)) {
      throw new DefinitionError(
        `A table cannot be named "${name}". Use letters, digits, "_" and "-"; tRPC reserves ${reserved.join(', ')}.`,
      );
    }
  }
  const router = (endpoint: (definition: TableDefinition) => Endpoint): object =>
    Object.fromEntries(
      tables.map(([name, definition]) => [
        name,
        markMounted(tableProcedure(name, definition, endpoint(definition)), { name, definition }),
      ]),
    );
  return {
    tables: router(({ parseInput: parse }) => ({
      type: 'query',
      fields: stateFields,
      parse,
      resolve: (table) => readPage(table, readState(table, table.input)),
    })),
    tableTotals: router(({ parseInput: parse }) => ({
      type: 'query',
      fields: stateFields,
      parse,
      resolve: (table) => readTotals(table, readState(table, table.input)),
    })),
    tableFacets: router(() => ({
      type: 'query',
      fields: facetFields,
      resolve: (table) => readFacets(table, table.input),
    })),
  };
}
