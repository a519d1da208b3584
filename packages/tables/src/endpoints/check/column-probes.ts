import { checkMatching } from '../../request/check-state.ts';
import { cellsReader } from '../../request/columns/displays.ts';
import { Projection } from '../../request/columns/projection.ts';
import type { ResolvedColumn } from '../../request/columns/resolve-column.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { columnPart } from './findings.ts';
import type { Probe } from './probe.ts';

export const matchDatabase =
  'Run the migration that it needs, or REFRESH a materialized view that was never filled, or correct the entity\'s "tableName" or "fieldName".';

/** Notes on the projection what the column's value, displays and export read. `isField` knows the rest of the row. */
export function projectColumn(
  table: OpenTable,
  column: ResolvedColumn,
  projection: Projection,
  row: { isField(name: string): boolean; hooksAddFields: boolean },
): void {
  const { source } = table;
  projection.value(column);
  if (column.field) projection.field(column.field);
  if (column.definition.export) projection.callback(column.definition.export);
  const { isField: isWithheld, hooksAddFields } = row;
  cellsReader({ source, columns: [column], withheld: [], isWithheld, hooksAddFields }, projection);
}

/** What a caller may ask of a column beyond its value. */
export function useProbes(table: OpenTable, column: ResolvedColumn): Probe[] {
  const { field, sortField, definition } = column;
  if (!field) return [];
  const probes: Probe[] = [];
  const add = (failure: string, method: string, asked: Partial<Probe>): void => {
    const remedy = `Remove ${method}, or use a column that is computed in SQL and casts the value.`;
    probes.push({ part: columnPart(definition.id), failure, remedy, ...asked });
  };
  const isDefaultSort = table.defaultSort.some(({ id }) => id === definition.id);
  if (sortField && (definition.sortable || isDefaultSort))
    add('It cannot be sorted', definition.sortable ? '.sortable()' : 'it from defaultSort()', { sort: sortField });
  if (definition.search) {
    const alone = { ...table, columns: [column], filters: [] };
    // A column of numbers is not searched for a letter.
    const conditions = ['a', '1'].map((search) => checkMatching(alone, { search }).search);
    add('It cannot be searched', '.searchable()', { conditions });
  }
  const { grouping } = column.description;
  if (grouping)
    add('It cannot be grouped', '.groupable()', {
      group: { field, bucket: grouping.buckets[0], timeZone: table.definition.timeZone },
    });
  for (const aggregate of definition.summaries)
    add(`It has no "${aggregate}"`, 'it from .summarize()', { summaries: [{ aggregate, field }] });
  return probes;
}

/** The probe of all that `project` asks of a projection, and whether that includes whole records. */
export function readProbe(
  table: OpenTable,
  part: Probe['part'],
  project: (projection: Projection) => void,
): Probe & { readonly needsRecords: boolean } {
  const projection = new Projection(table.source, table.ctx);
  project(projection);
  const { fields, records } = projection.wanted([]);
  const remedy = fields.some(({ kind }) => kind === 'sql') ? 'Correct its SQL.' : matchDatabase;
  return { part, failure: 'It cannot be read', remedy, isBasic: true, fields, needsRecords: records !== undefined };
}
