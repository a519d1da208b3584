import { DefinitionError } from '../errors/definition-error.ts';
import type { AnyRow } from '../protocol/index.ts';
import { keyText } from '../query/key-text.ts';
import type { PageQuery } from '../query/query.ts';
import type { SourceRow } from '../query/source.ts';
import { Projection } from './columns/projection.ts';
import { hookOptions, type OpenTable } from './open-table.ts';

export interface RowMapper {
  readonly wanted: Pick<PageQuery, 'fields' | 'records'>;
  /** Maps the source's rows, and passes them through the `afterData` hooks. `offset` rows came before the first call's. */
  map(rows: readonly SourceRow[], offset?: number): Promise<AnyRow[]>;
}

/** Fields that are added to rows after the hooks, so that no hook can lose them. */
export type Extras = (
  projection: Projection,
) => Record<string, ((source: SourceRow, row: AnyRow) => unknown) | undefined>;

export function rowMapper(table: OpenTable, extras?: Extras): RowMapper {
  const projection = new Projection(table.source, table.ctx);
  const mapRow = projection.rows(table.key, table.columns);
  const added = Object.entries(extras?.(projection) ?? {}).filter(([, read]) => read);
  const idOf = (row: AnyRow): string => keyText([row._key].flat());
  const extrasOf = (source: SourceRow, row: AnyRow): object => {
    const values: Record<string, unknown> = {};
    for (const [name, read] of added) values[name] = read?.(source, row);
    return values;
  };
  let count = 0;
  return {
    wanted: projection.wanted(table.populate),
    async map(sources, offset = 0) {
      const mapped = sources.map(mapRow);
      // Without a key, only its place tells a row from one with the same values.
      if (table.key.length === 0) for (const row of mapped) row._key = offset + ++count;
      if (added.length === 0) return afterData(table, mapped);
      const hasHooks = table.hooks.some(({ phase }) => phase === 'afterData');
      if (!hasHooks) return mapped.map((row, index) => Object.assign(row, extrasOf(sources[index] as SourceRow, row)));
      const byKey = new Map(mapped.map((row, index) => [idOf(row), sources[index]]));
      return (await afterData(table, mapped)).map((row) => {
        const source = byKey.get(idOf(row));
        return source ? { ...row, ...extrasOf(source, row) } : row;
      });
    },
  };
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
