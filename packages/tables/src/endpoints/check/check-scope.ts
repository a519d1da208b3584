import { DefinitionError } from '../../errors/definition-error.ts';
import type { Source } from '../../query/source.ts';
import type { Call } from '../../request/call.ts';
import { hookOptions } from '../../request/open-table.ts';
import { DraftBuilder, type DraftStart } from '../../request/query-draft.ts';
import { causeOf, type Findings, isRefusal, type Part } from './findings.ts';
import type { Probe } from './probe.ts';

interface DraftStep {
  readonly part: Part;
  run(query: DraftBuilder): unknown;
}

/**
 * Runs each permanent filter and `beforeQuery` hook once, on a draft of its own, so that one that fails hides no other.
 * Gives the columns and the default sort as the hooks have left them. Without a caller, what needs the context is left out.
 */
export async function checkScope(
  call: Call,
  source: Source,
  findings: Findings,
  hasCaller: boolean,
): Promise<DraftStart & { probes: Probe[] }> {
  let drafted: DraftStart = call.definition;
  const probes: Probe[] = [];
  for (const { part, run } of stepsOf(call, hasCaller)) {
    const query = new DraftBuilder(source, call, drafted);
    try {
      await run(query);
    } catch (error) {
      if (error instanceof DefinitionError) findings.problem(part, error.message);
      else if (isRefusal(error))
        findings.warning(part, `It refused the context (${error.code}), so it was not checked. ${giveCaller}`);
      else findings.problem(part, `It failed: ${causeOf(error)} Correct it, or give it the context that it needs.`);
    }
    const contents = DraftBuilder.finish(query);
    drafted = contents;
    const remedy = 'Correct the condition, or the entity that it names.';
    probes.push({ part, failure: 'Its condition cannot be applied', remedy, conditions: contents.scope });
  }
  return { columns: drafted.columns, defaultSort: drafted.defaultSort, probes };
}

export const giveCaller = 'Have createContext give a caller who may use the table.';

function stepsOf(call: Call, hasCaller: boolean): DraftStep[] {
  const { definition, ctx } = call;
  const numbered = (name: string, index: number, all: readonly unknown[]): Part => ({
    name: all.length > 1 ? `${name} ${index + 1} of ${all.length}` : name,
  });
  const inContext = (given: unknown): unknown => (typeof given === 'function' ? given(ctx) : given);
  const canRun = (given: unknown): boolean => hasCaller || typeof given !== 'function';
  return [
    ...definition.populate.map(
      (path): DraftStep => ({ part: { name: 'populate()' }, run: (query) => query.populate(path) }),
    ),
    ...definition.where.flatMap((where, index, all): DraftStep[] =>
      canRun(where)
        ? [{ part: numbered('where()', index, all), run: async (query) => query.where(await inContext(where)) }]
        : [],
    ),
    ...definition.settings
      .filter(canRun)
      .map((settings): DraftStep => ({ part: { name: 'settings()' }, run: () => inContext(settings) })),
    ...call.hooks
      .filter(({ phase }) => phase === 'beforeQuery')
      .map(
        ({ run }, index, all): DraftStep => ({
          part: numbered('beforeQuery hook', index, all),
          run: (query) => run(hookOptions(call, { query })),
        }),
      ),
  ];
}
