import { DefinitionError } from '../errors/definition-error.ts';
import type { TableTotals } from '../protocol/index.ts';
import { matchesEverything } from '../query/condition.ts';
import type { CheckedMatching } from '../request/check-state.ts';
import type { OpenTable } from '../request/open-table.ts';

export async function readTotals(table: OpenTable, { where, search, criteria }: CheckedMatching): Promise<TableTotals> {
  const { source, scope } = table;
  const wanted = table.columns.flatMap(({ field, description: { name, summaries } }) =>
    field ? summaries.map((aggregate) => ({ name, aggregate, field })) : [],
  );
  if (wanted.length > 0 && !source.summaries) {
    throw new DefinitionError('Its source has no "summaries" method, so no column can be summarized.');
  }
  const isUnfiltered = criteria.length === 0 && matchesEverything(search);
  // A database counts the rows while it sums them, so their count is asked for afterwards.
  const summed = wanted.length > 0 ? source.summaries?.({ where, summaries: wanted }) : undefined;
  const [figures, filtered, total] = await Promise.all([
    summed,
    Promise.resolve(summed).then(() => source.count({ where })),
    isUnfiltered ? undefined : source.count({ where: scope }),
  ]);
  const summaries: TableTotals['summaries'] = {};
  for (const [index, { name, aggregate }] of wanted.entries()) {
    summaries[name] = { ...summaries[name], [aggregate]: figures?.[index] ?? null };
  }
  return { total: total ?? filtered, filtered, summaries };
}
