import {
  type ColumnDescription,
  encodeExportScope,
  encodeTableState,
  type RowKey,
  type Selection,
  type TableState,
} from '@rowcall/tables/protocol';

interface Screen {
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
  const { sort, search, filters } = state;
  const texts = columns.flatMap(({ label, choices = [] }) => [label, ...choices.map((choice) => choice.label)]);
  const scope = encodeExportScope({
    ...(selection && ('keys' in selection ? { keys: selection.keys } : { except: selection.except })),
    columns: columns.map(({ name }) => name),
    labels: Object.fromEntries(
      texts.map((text) => [text, translate(text)]).filter(([text, translated]) => text !== translated),
    ),
    input,
  });
  return `${encodeTableState({ sort, search, filters, timeZone })}&${scope}`;
}
