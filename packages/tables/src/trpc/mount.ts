import { mutationsOf } from '../definition/actions/action-factory.ts';
import type { TableDefinition } from '../definition/table-definition.ts';
import type { Mount } from '../definition/tables-builder.ts';
import { actionFields, runAction } from '../endpoints/actions/run-action.ts';
import { choiceFields, readChoices } from '../endpoints/edits/related-choices.ts';
import { saveEdits } from '../endpoints/edits/save-edits.ts';
import type { Endpoint } from '../endpoints/endpoint.ts';
import { checkGroupsRequest, groupFields, readGroups } from '../endpoints/groups/read-groups.ts';
import { readPage } from '../endpoints/page/read-page.ts';
import { facetFields, readFacets } from '../endpoints/read-facets.ts';
import { readTotals } from '../endpoints/read-totals.ts';
import { viewEndpoints } from '../endpoints/views.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import { checkState, stateFields } from '../request/check-state.ts';
import { expandMatching, expandSelection } from '../request/custom-input.ts';
import { markMounted } from './mounted-table.ts';
import { tableProcedure } from './table-procedure.ts';

const reserved = ['then', 'call', 'apply'];

/** A tRPC key is a procedure or a router, never both, so a table's procedures go in sibling routers. */
export function mount(tables: Parameters<Mount>[0]): object {
  for (const [name] of tables) checkName('A table', name);
  const mounted = tables.map(([name, definition, earlier]) => {
    const warning = definition.orm.warningOf(definition.from);
    // The ORM may fail to start for this reason, and then no request reaches the table.
    if (warning) console.warn(`Rowcall: the table "${name}" may not work. ${warning}`);
    return { name, definition, warnings: warning ? [...earlier, warning] : earlier };
  });
  const router = (endpoint: (definition: TableDefinition) => Endpoint): object =>
    Object.fromEntries(
      mounted.map((table) => [
        table.name,
        markMounted(tableProcedure(table.name, table.definition, endpoint(table.definition)), table),
      ]),
    );
  return {
    tables: router(({ parseInput: parse }) => ({
      type: 'query',
      fields: stateFields,
      parse,
      resolve: (table) => readPage(table, checkState(table, table.input)),
    })),
    tableTotals: router(({ parseInput: parse }) => ({
      type: 'query',
      fields: stateFields,
      parse,
      resolve: (table) => readTotals(table, checkState(table, table.input)),
    })),
    tableGroups: router(() => ({
      type: 'query',
      fields: [...groupFields, 'customInput'],
      expand: expandMatching,
      resolve: (table) => readGroups(table, checkGroupsRequest(table, table.input)),
    })),
    tableEdits: router(() => ({ type: 'mutation', fields: ['changes'], resolve: saveEdits })),
    tableChoices: router(() => ({ type: 'query', fields: choiceFields, resolve: readChoices })),
    tableActions: Object.fromEntries(tables.map(([name, definition]) => [name, actionProcedures(name, definition)])),
    tableViews: Object.fromEntries(
      tables.filter(([, { views }]) => views).map(([name, definition]) => [name, viewProcedures(name, definition)]),
    ),
    tableFacets: router(() => ({
      type: 'query',
      fields: [...facetFields, 'customInput'],
      expand: expandMatching,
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
    const expand = action.context === 'batch' ? expandSelection : undefined;
    procedures.set(
      action.name,
      tableProcedure(name, definition, { type: 'mutation', fields: actionFields[action.context], expand, resolve }),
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
