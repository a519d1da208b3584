import { Projection } from '../columns/projection.ts';
import { DefinitionError } from '../errors.ts';
import type { AnyRow } from '../protocol/index.ts';
import type { PageQuery } from '../query/query.ts';
import type { SourceRow } from '../sources/source.ts';
import { hookOptions, type OpenTable } from './open-table.ts';

export interface RowMapper {
  readonly wanted: Pick<PageQuery, 'fields' | 'records'>;
  /** Maps the source's rows, and passes them through the `afterData` hooks. */
  map(rows: readonly SourceRow[]): Promise<AnyRow[]>;
}

export function rowMapper(table: OpenTable): RowMapper {
  const projection = new Projection(table.source, table.ctx);
  const mapRow = projection.rows(table.key, table.columns);
  return { wanted: projection.wanted(table.populate), map: (rows) => afterData(table, rows.map(mapRow)) };
}

async function afterData(table: OpenTable, mapped: AnyRow[]): Promise<AnyRow[]> {
  let rows = mapped;
  for (const { phase, run } of table.hooks) {
    if (phase !== 'afterData') continue;
    const result = (await run(hookOptions(table, { rows }))) ?? rows;
    if (!Array.isArray(result) || !result.every((row) => row?._key !== undefined)) {
      throw new DefinitionError(
        'An afterData hook must return rows that keep their "_key", or nothing to keep the rows as they are.',
      );
    }
    rows = result;
  }
  return rows;
}
