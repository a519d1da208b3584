import { mutationsOf } from '../actions/action-factory.ts';
import { actionFields, runAction } from '../actions/run-action.ts';
import type { TableDefinition } from '../definition/table-definition.ts';
import { DefinitionError } from '../errors.ts';
import { facetFields, readFacets } from '../request/read-facets.ts';
import { readPage } from '../request/read-page.ts';
import { readState, stateFields } from '../request/read-state.ts';
import { readTotals } from '../request/read-totals.ts';
import { viewEndpoints } from '../views/view-endpoints.ts';
import { markMounted } from './mounted-table.ts';
import { type Endpoint, tableProcedure } from './table-procedure.ts';

const reserved = ['then', 'call', 'apply'];

/** A tRPC key is a procedure or a router, never both, so a table's procedures go in sibling routers. */
export function mount(tables: readonly (readonly [name: string, definition: TableDefinition])[]): object {
  for (const [name] of tables) checkName('A table', name);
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
    tableActions: Object.fromEntries(tables.map(([name, definition]) => [name, actionProcedures(name, definition)])),
    tableViews: Object.fromEntries(
      tables.filter(([, { views }]) => views).map(([name, definition]) => [name, viewProcedures(name, definition)]),
    ),
    tableFacets: router(() => ({
      type: 'query',
      fields: facetFields,
      resolve: (table) => readFacets(table, table.input),
    })),
  };
}

function actionProcedures(name: string, definition: TableDefinition): object {
  const procedures = new Map<string, object>();
  for (const mutation of mutationsOf(definition.actions)) {
    const { action } = mutation;
    checkName(`A mutation of the table "${name}"`, action.name);
    if (procedures.has(action.name)) {
      throw new DefinitionError(
        `The table "${name}" has two mutations named "${action.name}". Each is a procedure, so rename one.`,
      );
    }
    const resolve: Endpoint['resolve'] = (table) => runAction(table, mutation);
    procedures.set(
      action.name,
      tableProcedure(name, definition, { type: 'mutation', fields: actionFields[action.context], resolve }),
    );
  }
  return Object.fromEntries(procedures);
}

function viewProcedures(name: string, definition: TableDefinition): object {
  return Object.fromEntries(
    Object.entries(viewEndpoints).map(([key, endpoint]) => [key, tableProcedure(name, definition, endpoint)]),
  );
}

function checkName(what: string, name: string): void {
  if (reserved.includes(name) || !/^[A-Za-z0-9][\w-]*$/.test(name)) {
    throw new DefinitionError(
      `${what} cannot be named "${name}". Use letters, digits, "_" and "-"; tRPC reserves ${reserved.join(', ')}.`,
    );
  }
}
