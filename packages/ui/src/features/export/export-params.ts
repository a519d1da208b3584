import {
  type ColumnDescription,
  type ExportScope,
  encodeExportScope,
  encodeTableState,
  type RowKey,
  type Selection,
  type TableState,
} from '@rowcall/tables/protocol';

export interface Screen {
  state: TableState;
  timeZone: string;
  columns: readonly ColumnDescription[];
  input: object | undefined;
  translate(text: string): string;
}

/** Asks for a file like the screen: its order, columns, labels and zone. Without a selection it has all matching rows. */
export function exportParams(
  { state, timeZone, columns, input, translate }: Screen,
  selection?: Selection<RowKey>,
): string {
  const { sort, search, filters, within } = state;
  const scope = encodeExportScope({
    ...(selection && ('keys' in selection ? { keys: selection.keys } : chosenRows(selection))),
    columns: columns.map(({ name }) => name),
    labels: translatedLabels(columns, translate),
    input,
  });
  return `${encodeTableState({ sort, search, filters, within, timeZone })}&${scope}`;
}

function chosenRows({ except, groups, exceptGroups, also }: Exclude<Selection, { keys: unknown }>): ExportScope {
  return { except, groups, exceptGroups, also };
}

/** The labels of the columns and of their choices that the app's translator changes. */
export function translatedLabels(
  columns: readonly ColumnDescription[],
  translate: Screen['translate'],
): Record<string, string> {
  const texts = columns.flatMap(({ label, choices = [] }) => [label, ...choices.map((choice) => choice.label)]);
  return Object.fromEntries(
    texts.map((text) => [text, translate(text)]).filter(([text, translated]) => text !== translated),
  );
}
