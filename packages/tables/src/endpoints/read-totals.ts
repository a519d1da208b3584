import { DefinitionError } from '../errors/definition-error.ts';
import type { TableTotals } from '../protocol/index.ts';
import type { Scalar } from '../protocol/input.ts';
import { matchesEverything } from '../query/condition.ts';
import type { CheckedMatching } from '../request/check-state.ts';
import type { NamedSummary } from '../request/groups/check-groups.ts';
import { summariesOf } from '../request/groups/check-groups.ts';
import type { OpenTable } from '../request/open-table.ts';

export async function readTotals(
  table: OpenTable,
  { where, search, criteria, within }: CheckedMatching,
): Promise<TableTotals> {
  const { source, scope } = table;
  const wanted = summariesOf(table);
  if (wanted.length > 0 && !source.summaries) {
    throw new DefinitionError('Its source has no "summaries" method, so no column can be summarized.');
  }
  const isUnfiltered = criteria.length === 0 && matchesEverything(search) && matchesEverything(within);
  // A database counts the rows while it sums them, so their count is asked for afterwards.
  const summed =
    wanted.length > 0
      ? source.summaries?.({ where, summaries: wanted.map(({ aggregate, field }) => ({ aggregate, field })) })
      : undefined;
  const [figures, filtered, total] = await Promise.all([
    summed,
    Promise.resolve(summed).then(() => source.count({ where })),
    isUnfiltered ? undefined : source.count({ where: scope }),
  ]);
  return { total: total ?? filtered, filtered, summaries: byColumn(wanted, figures ?? []) };
}

export function byColumn(
  wanted: readonly NamedSummary[],
  figures: readonly (Scalar | null)[],
): TableTotals['summaries'] {
  const summaries: TableTotals['summaries'] = {};
  for (const [index, { column, aggregate }] of wanted.entries()) {
    const { name } = column.description;
    summaries[name] = { ...summaries[name], [aggregate]: figures[index] ?? null };
  }
  return summaries;
}
