import type { GroupChoice } from './groups.ts';
import type { RowKey } from './input.ts';
import { writeWithin } from './url-groups.ts';
import { type Parameter, writeParameters } from './url-parameters.ts';

/** What an export holds, beside the table's own state. */
export interface ExportScope extends GroupChoice<RowKey> {
  /** Default: `all` matching rows, whatever the page. `groups` gives the figures of the state's `groupBy`. */
  rows?: 'all' | 'page' | 'groups';
  /** Only these rows. */
  keys?: readonly RowKey[];
  /** The matching rows to leave out. */
  except?: readonly RowKey[];
  /** Row names, in order. Default: the columns that are shown unless a person changes them. */
  columns?: readonly string[];
  /** Translations of the labels of columns and choices, by their text in the definition. */
  labels?: Readonly<Record<string, string>>;
}

/**
 * The parameters of an export URL, after the table's own from `encodeTableState`. A composite key is a JSON list.
 * `input` is that of the app's procedure, if it has one. Its `customInput` goes to the table's `parseInput`.
 *
 * @example
 * const url = `/api/export/servers.csv?${encodeExportScope({ rows: 'page', columns: ['name'] })}`;
 */
export function encodeExportScope({
  rows,
  keys,
  except,
  groups,
  exceptGroups,
  also,
  columns,
  labels,
  input,
}: ExportScope & { input?: object }): string {
  const text = (value: RowKey): string => (value instanceof Date ? value.toISOString() : String(value));
  const keyText = (key: RowKey): string => (Array.isArray(key) ? JSON.stringify(key.map(text)) : text(key));
  const parameters: Parameter[] = [
    ...(keys ?? []).map((key): Parameter => ['key', keyText(key)]),
    ...(except ?? []).map((key): Parameter => ['except', keyText(key)]),
    ...(groups ?? []).map((within): Parameter => ['group', writeWithin(within)]),
    ...(exceptGroups ?? []).map((within): Parameter => ['exceptGroup', writeWithin(within)]),
    ...(also ?? []).map((key): Parameter => ['also', keyText(key)]),
  ];
  // Without a parameter, a list of no groups would mean every row.
  if (groups?.length === 0) parameters.push(['group', '']);
  if (keys) parameters.unshift(['rows', 'selected']);
  else if (rows && rows !== 'all') parameters.unshift(['rows', rows]);
  if (columns) parameters.push(['columns', columns.join(',')]);
  if (labels && Object.keys(labels).length > 0) parameters.push(['labels', JSON.stringify(labels)]);
  if (input) parameters.push(['input', JSON.stringify(input)]);
  return writeParameters(parameters);
}
