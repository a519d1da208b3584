import type { ColumnDefinition, ColumnExtension } from '../../definition/columns/column-definition.ts';
import { locate } from '../../errors/definition-error.ts';
import type { Source } from '../../query/source.ts';
import { DefinitionCache } from '../definition-cache.ts';
import { type ResolvedColumn, resolveColumn } from './resolve-column.ts';

const known = new DefinitionCache<ResolvedColumn>();

/** The results are shared between requests, so the app's code must get only copies of them. */
export function knownColumns(
  columns: readonly ColumnDefinition[],
  source: Source,
  extensions: readonly ColumnExtension[],
): ResolvedColumn[] {
  return columns.map((column) =>
    known.get([column, source.schema], () =>
      locate(`Column "${column.id}"`, () => resolveColumn(column, source, extensions)),
    ),
  );
}
