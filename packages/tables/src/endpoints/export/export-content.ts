import type { ExportColumn } from '../../definition/export-format.ts';
import type { ResolvedColumn } from '../../request/columns/resolve-column.ts';

/** What a file holds, whatever its format. */
export interface ExportContent {
  readonly columns: readonly ExportColumn[];
  chunks(): AsyncGenerator<unknown[][]>;
}

export function exportColumn(
  { description: { name, label, kinds, choices } }: ResolvedColumn,
  labels: ReadonlyMap<string, string>,
): ExportColumn {
  const translated = (text: string): string => labels.get(text) ?? text;
  return {
    name,
    label: translated(label),
    kinds,
    choices: choices?.map((choice) => ({ ...choice, label: translated(choice.label) })),
  };
}
