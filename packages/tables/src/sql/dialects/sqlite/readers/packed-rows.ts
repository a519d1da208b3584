import type { StoredRow } from '../../../dialect.ts';

/** Rows without their names on each, which would double the time that they take to reach the server. */
export interface PackedRows {
  readonly names: readonly string[];
  readonly values: readonly unknown[];
}

export function packRows(rows: readonly StoredRow[]): PackedRows {
  const names = Object.keys(rows[0] ?? {});
  const values: unknown[] = [];
  for (const row of rows) for (const name of names) values.push(row[name]);
  return { names, values };
}

export function unpackRows({ names, values }: PackedRows): StoredRow[] {
  const rows: StoredRow[] = [];
  for (let next = 0; next < values.length; ) {
    const row: StoredRow = {};
    for (const name of names) row[name] = values[next++];
    rows.push(row);
  }
  return rows;
}
