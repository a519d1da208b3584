import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';

/** The path of a file in the `vega-datasets` package, whose own loaders would fetch it from a CDN. */
export function datasetPath(file: string): string {
  return fileURLToPath(new URL(`../data/${file}`, import.meta.resolve('vega-datasets')));
}

/** Reads a CSV data set whose header holds `Column`. */
export async function readCsv<Column extends string>(file: string): Promise<Record<Column, string>[]> {
  return parse<Record<Column, string>>(await readFile(datasetPath(file)), { columns: true });
}
