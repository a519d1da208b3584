import { DefinitionError } from '../errors.ts';
import type { Explanation } from '../sources/source.ts';
import { guardSource } from './guard-source.ts';
import { drawingExtras, rowMapper } from './map-rows.ts';
import type { OpenTable } from './open-table.ts';
import { readPage } from './read-page.ts';
import { readState, refuseIgnored } from './read-state.ts';
import { readTotals } from './read-totals.ts';

/** Reads the page, and the totals if the interface would ask for them, and says how the source did it. */
export function explainTable(table: OpenTable): Promise<Explanation> {
  if (!table.source.explain)
    throw new DefinitionError('Its source has no "explain" method; only entities have SQL to explain.');
  const state = refuseIgnored(readState(table, table.input));
  return table.source.explain({ ...state, ...rowMapper(table, drawingExtras(table)).wanted }, async (source) => {
    const traced = { ...table, source: guardSource(source, table) };
    const { count } = await readPage(traced, state);
    if (count?.exact === false || table.columns.some(({ definition }) => definition.summaries.length > 0))
      await readTotals(traced, state);
  });
}
