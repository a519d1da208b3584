import type { Step, TableDefinition } from './table-definition.ts';

function functionOf(step: Step): unknown {
  return 'hook' in step ? step.hook.run : step.middleware;
}

function methodOf(step: Step): string {
  return 'hook' in step ? step.hook.phase : 'use';
}

function missingSteps({ steps }: TableDefinition, global: readonly Step[]): Step[] {
  return global.filter(
    (wanted) => !steps.some((step) => functionOf(step) === functionOf(wanted) && methodOf(step) === methodOf(wanted)),
  );
}

/** The table with the global steps that it lacks, after those that it has and before its own. */
export function withGlobalSteps(table: TableDefinition, global: readonly Step[]): TableDefinition {
  const at = (level: Step['level']): Step[] => table.steps.filter((step) => step.level === level);
  return {
    ...table,
    steps: [...at('global'), ...missingSteps(table, global), ...at('table')],
    declinesGlobalHooks: false,
  };
}

/**
 * A program may mount such a mix on purpose, so this is no error. But a scope that is lost this way shows every row.
 * Gives the warning too, for `checkTables`.
 */
export function warnOfMissingSteps(name: string, table: TableDefinition, global: readonly Step[]): string[] {
  const missing = missingSteps(table, global).filter((step) => !('hook' in step && table.declinesGlobalHooks));
  if (missing.length === 0) return [];
  const methods = [...new Set(missing.map((step) => `.${methodOf(step)}()`))].join(' and ');
  const warning =
    `runs without the global ${methods} of the builder that mounts it, because it was ` +
    `not made from that builder. To apply them, write tables.mount({ ${name}: tables.adopt(${name}) }), or make the ` +
    'table after adding them. If this is meant, call mount() on a builder that does not have them.';
  console.warn(`Rowcall: the table "${name}" ${warning}`);
  return [`It ${warning}`];
}
