import type { AnyTRPCRouter, inferRouterContext } from '@trpc/server';
import { giveCaller } from '../endpoints/check/check-scope.ts';
import { checkTable } from '../endpoints/check/check-table.ts';
import { causeOf, Findings, isRefusal, type TableFinding, wholeTable } from '../endpoints/check/findings.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import type { Call } from '../request/call.ts';
import { invoke } from './invoke.ts';
import { isMounted, type MountedTable, mountedTable } from './mounted-table.ts';
import { callProcedure } from './table-procedure.ts';

export interface CheckTablesOptions<Router extends AnyTRPCRouter> {
  /** The app's router. Tables are found wherever they are mounted in it, except behind `lazy()`. */
  router: Router;
  /** Called for each table. Give a caller who may use it, so that its hooks are checked too. */
  createContext(): NoInfer<inferRouterContext<Router>> | Promise<NoInfer<inferRouterContext<Router>>>;
  /** The input that the app's own procedure requires, if any. */
  input?: Readonly<Record<string, unknown>>;
}

/** What `checkTables` rejects with. Its message lists every problem and warning. */
export class TableCheckError extends DefinitionError {
  override name = 'TableCheckError';
  readonly problems: readonly TableFinding[];
  readonly warnings: readonly TableFinding[];

  constructor(problems: readonly TableFinding[], warnings: readonly TableFinding[]) {
    const list = (what: string, found: readonly TableFinding[]): string[] => [
      `${found.length} ${what}${found.length === 1 ? '' : 's'}:`,
      ...found.map(({ message }) => `- ${message}`),
    ];
    const lines = [...list('problem', problems), ...(warnings.length > 0 ? list('warning', warnings) : [])];
    super(`The tables have ${lines.join('\n')}`);
    this.problems = problems;
    this.warnings = warnings;
  }
}

/**
 * Checks every table of a router against the live database, at start-up or in a test. It changes nothing, and its
 * statements match no row. It rejects with a `TableCheckError` that lists all problems, or else gives the warnings.
 *
 * @example
 * const { warnings } = await checkTables({ router: appRouter, createContext: () => contextOf('admin') });
 * for (const { message } of warnings) console.warn(message);
 */
export async function checkTables<Router extends AnyTRPCRouter>(
  options: CheckTablesOptions<Router>,
): Promise<{ tables: string[]; warnings: TableFinding[] }> {
  if (!options?.router || typeof options.createContext !== 'function')
    throw new DefinitionError('checkTables() takes { router, createContext }: a tRPC router, and a function.');
  const tables = tablesOf(options.router);
  if (tables.length === 0)
    throw new DefinitionError('This router has no tables. Pass the one that tables.mount() was spread into.');
  const problems: TableFinding[] = [];
  const warnings: TableFinding[] = [];
  for (const table of tables) {
    const findings = new Findings(table.label);
    for (const warning of table.mounted.warnings) findings.warning(wholeTable, warning);
    await checkThroughMiddleware(table, (await options.createContext()) as object, options.input, findings);
    problems.push(...findings.problems);
    warnings.push(...findings.warnings);
  }
  if (problems.length > 0) throw new TableCheckError(problems, warnings);
  return { tables: tables.map(({ label }) => label), warnings };
}

interface FoundTable {
  readonly mounted: MountedTable;
  /** Of its page's procedure. */
  readonly path: string;
  /** Its name, or its path if another table has that name too. */
  readonly label: string;
}

function tablesOf(router: object): FoundTable[] {
  const paths = new Map<MountedTable, string>();
  const walk = (value: unknown, path: readonly string[]): void => {
    if (isMounted(value) && !paths.has(mountedTable(value))) paths.set(mountedTable(value), path.join('.'));
    if (typeof value === 'object' && value !== null)
      for (const [key, inner] of Object.entries(value)) walk(inner, [...path, key]);
  };
  for (const [key, value] of Object.entries(router)) if (!key.startsWith('_')) walk(value, [key]);
  return Array.from(paths, ([mounted, path]) => {
    const isAmbiguous = [...paths.keys()].some((other) => other !== mounted && other.name === mounted.name);
    return { mounted, path, label: isAmbiguous ? path : mounted.name };
  });
}

/** A table whose middleware turns the context away is still checked, as far as it can be without a caller. */
async function checkThroughMiddleware(
  { mounted: { name, definition }, path }: FoundTable,
  ctx: object,
  input: object | undefined,
  findings: Findings,
): Promise<void> {
  let isReached = false;
  const procedure = callProcedure(name, definition, { type: 'query', fields: [] }, (call: Call) => {
    isReached = true;
    return checkTable(call, findings, true);
  });
  let reason = 'A middleware answered in its place';
  try {
    await invoke(procedure, [path], { ctx, input });
  } catch (error) {
    if (isReached || !isRefusal(error)) {
      const failed = isReached ? 'The check' : 'Its middleware';
      findings.problem(wholeTable, `${failed} failed: ${causeOf(error)}`);
    }
    reason = isRefusal(error) ? `Its procedure refused the call (${error.code})` : 'Its middleware failed';
  }
  if (isReached) return;
  const remedy = reason.includes('BAD_REQUEST') ? 'Give checkTables() the "input" that it requires.' : giveCaller;
  findings.warning(
    wholeTable,
    `${reason}, so its hooks, and all else that needs a caller, were not checked. ${remedy}`,
  );
  await checkTable({ name, definition, ctx, input: { ...input }, hooks: [], signal: undefined }, findings, false);
}
