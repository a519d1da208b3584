import type { RowKey } from './input.ts';
import { type Parameter, writeParameters } from './url-parameters.ts';

/** What an export holds, beside the table's own state. */
export interface ExportScope {
  /** Default: `all` matching rows, whatever the page. */
  rows?: 'all' | 'page';
  /** Only these rows. */
  keys?: readonly RowKey[];
  except?: readonly RowKey[];
  /** Row names, in order. Default: the columns that are shown unless a person changes them. */
  columns?: readonly string[];
  /** Translations of the labels of columns and choices, by their text in the definition. */
  labels?: Readonly<Record<string, string>>;
}

/**
 * The parameters of an export URL, after the table's own from `encodeTableState`. A composite key is a JSON list.
 * `input` is that of the app's procedure, if it has one. Its `customInput` goes to the table's `parseInput`.
 */
export function encodeExportScope({
  rows,
  keys,
  except,
  columns,
  labels,
  input,
}: ExportScope & { input?: object }): string {
  const text = (value: RowKey): string => (value instanceof Date ? value.toISOString() : String(value));
  const keyText = (key: RowKey): string => (Array.isArray(key) ? JSON.stringify(key.map(text)) : text(key));
  const parameters: Parameter[] = [
    ...(keys ?? []).map((key): Parameter => ['key', keyText(key)]),
    ...(except ?? []).map((key): Parameter => ['except', keyText(key)]),
  ];
  if (keys || rows === 'page') parameters.unshift(['rows', keys ? 'selected' : 'page']);
  if (columns) parameters.push(['columns', columns.join(',')]);
  if (labels && Object.keys(labels).length > 0) parameters.push(['labels', JSON.stringify(labels)]);
  if (input) parameters.push(['input', JSON.stringify(input)]);
  return writeParameters(parameters);
}
