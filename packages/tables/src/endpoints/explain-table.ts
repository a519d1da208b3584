import { DefinitionError } from '../errors/definition-error.ts';
import type { Explanation } from '../query/source.ts';
import { checkState, refuseIgnored } from '../request/check-state.ts';
import { summariesOf } from '../request/groups/check-groups.ts';
import { guardSource } from '../request/guard-source.ts';
import type { OpenTable } from '../request/open-table.ts';
import { readGroups } from './groups/read-groups.ts';
import { pageMapper } from './page/page-rows.ts';
import { readPage } from './page/read-page.ts';
import { readTotals } from './read-totals.ts';

/** Reads the page, the totals if it leaves the count open or has summaries, and the outermost groups, and says how the source did it. */
export function explainTable(table: OpenTable): Promise<Explanation> {
  if (!table.source.explain)
    throw new DefinitionError('Its source has no "explain" method; only entities have SQL to explain.');
  const state = refuseIgnored(checkState(table, table.input));
  const options = table.filters.flatMap(({ field, description }) => (field && description.faceted ? field : []));
  const [level] = state.groupBy;
  const groups = level && { by: [level], summaries: summariesOf(table) };
  return table.source.explain({ ...state, options, groups, ...pageMapper(table).wanted }, async (source) => {
    const traced = { ...table, source: guardSource(source, table) };
    const { count } = await readPage(traced, state);
    if (count?.exact === false || table.columns.some(({ definition }) => definition.summaries.length > 0))
      await readTotals(traced, state);
    if (level) await readGroups(traced, { ...state, level, order: state.groupOrder });
  });
}
