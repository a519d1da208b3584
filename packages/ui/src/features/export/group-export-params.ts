import { type ColumnDescription, encodeExportScope, encodeTableState } from '@rowcall/tables/protocol';
import type { GroupExportMessages } from '../../base/locale/words/group-export.ts';
import { type Screen, translatedLabels } from './export-params.ts';

/** Asks for the figures of every level of groups, open or not, with the summaries of the columns on show. */
export function groupExportParams(
  { state, timeZone, columns, input, translate }: Screen,
  allColumns: readonly ColumnDescription[],
  messages: GroupExportMessages,
): string {
  const { search, filters, within, groupBy, groupSort } = state;
  // A column need not be on show to be grouped by.
  const grouped = allColumns.filter(({ id }) => groupBy?.some((level) => level.id === id));
  const headings = Object.entries({ Level: messages.exportLevelHeading, Count: messages.exportCountHeading });
  const scope = encodeExportScope({
    rows: 'groups',
    columns: columns.map(({ name }) => name),
    labels: {
      ...Object.fromEntries(headings.filter(([english, own]) => english !== own)),
      ...translatedLabels([...grouped, ...columns], translate),
    },
    input,
  });
  return `${encodeTableState({ search, filters, within, groupBy, groupSort, timeZone })}&${scope}`;
}
