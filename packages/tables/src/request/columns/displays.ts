import type {
  ColumnDefinition,
  DisplayDefinition,
  RecordCallback,
} from '../../definition/columns/column-definition.ts';
import { DefinitionError, locate } from '../../errors/definition-error.ts';
import type { AnyRow, Display } from '../../protocol/index.ts';
import { isPlainObject } from '../../protocol/plain-object.ts';
import { requireField } from '../../query/require-field.ts';
import type { Source, SourceRow } from '../../query/source.ts';
import type { Projection } from './projection.ts';
import type { ResolvedColumn } from './resolve-column.ts';

/** A part of a display that differs from row to row. */
export type Cell = { readonly name: string } & (
  | { readonly callback: RecordCallback }
  | { readonly field: string }
  | { readonly template: string }
);

const PLACEHOLDER = /\{([^{}]+)\}/g;

/** Splits a column's displays into what is sent once, and what is worked out for each row. */
export function describeDisplays({ name, displays, props }: ColumnDefinition): { displays: Display[]; cells: Cell[] } {
  const cells: Cell[] = [];
  const describe = ({ type, reads, ...options }: DisplayDefinition, index: number): Display => {
    const entries = Object.entries(options).flatMap(([option, given]) => {
      const cell = cellOf(`${name}.${index}.${option}`, option, given, reads);
      if (cell) cells.push(cell);
      if (given === undefined) return [];
      return [[option, cell ? { cell: cell.name } : given]];
    });
    return { type, ...(type === 'money' && { currency: props.currency ?? 'USD' }), ...Object.fromEntries(entries) };
  };
  return { displays: displays.map(describe), cells };
}

function cellOf(name: string, option: string, given: unknown, reads: RecordCallback['reads']): Cell | undefined {
  if (typeof given === 'function') return { name, callback: { reads, run: given as RecordCallback['run'] } };
  if (option !== 'icons' && isPlainObject(given) && typeof given.field === 'string')
    return { name, field: given.field };
  if (option === 'value' && given !== undefined) {
    throw new DefinitionError('The "value" of a display is { field: "name" } or a callback.');
  }
  return option === 'href' && typeof given === 'string' && given.includes('{') ? { name, template: given } : undefined;
}

export type CellReader = (source: SourceRow, row: AnyRow) => unknown;

export interface DisplayedTable {
  readonly source: Source;
  readonly columns: readonly ResolvedColumn[];
  /** Columns that this caller may not see. */
  readonly withheld: readonly ResolvedColumn[];
  isWithheld(path: string): boolean;
  readonly hooksAddFields: boolean;
}

/** Reads a column of the row by its name or id, else a field of the record. What the caller may not see is NULL. */
export function fieldReaders(
  table: DisplayedTable,
  projection: Pick<Projection, 'field'>,
): (name: string) => CellReader {
  const named =
    (name: string) =>
    ({ description }: ResolvedColumn) =>
      description.name === name || description.id === name;
  return (name: string): CellReader => {
    const column = table.columns.find(named(name));
    if (column) return (_, row) => row[column.description.name];
    if (table.withheld.some(named(name)) || table.isWithheld(name)) return () => null;
    if (table.hooksAddFields && !table.source.describe(name)) return (_, row) => row[name];
    return projection.field(requireField(table.source, name, 'other'));
  };
}

/** Makes a row's `_cells`; `undefined` when no display needs any. */
export function cellsReader(table: DisplayedTable, projection: Projection): CellReader | undefined {
  const field = fieldReaders(table, projection);
  const reader = (cell: Cell): CellReader => {
    if ('callback' in cell) return projection.callback(cell.callback);
    return 'field' in cell ? field(cell.field) : templateReader(cell.template, field);
  };
  const readers = table.columns.flatMap(({ cells, description }) =>
    cells.map((cell) => [cell.name, locate(`Column "${description.id}"`, () => reader(cell))] as const),
  );
  if (readers.length === 0) return undefined;
  return (source, row) => Object.fromEntries(readers.map(([name, read]) => [name, read(source, row) ?? null]));
}

/** Fills in and encodes each `{field}`. With one that is NULL, there is no address. */
export function templateReader(
  template: string,
  field: (name: string) => CellReader,
  placeholder = PLACEHOLDER,
): CellReader {
  const readers = new Map(Array.from(template.matchAll(placeholder), ([, name = '']) => [name, field(name)]));
  return (source, row) => {
    let isWhole = true;
    const href = template.replace(placeholder, (_, name: string, at: number) => {
      const value = readers.get(name)?.(source, row) ?? null;
      // As a segment of the path, these would lead to another address.
      const isMisleading =
        /^[^?#]*\/$/.test(template.slice(0, at)) &&
        /^[/?#]?$/.test(template.charAt(at + name.length + 2)) &&
        /^\.{0,2}$/.test(String(value));
      isWhole &&= value !== null && !isMisleading;
      return encodeURIComponent((value instanceof Date ? value.toISOString() : String(value)).toWellFormed());
    });
    return isWhole ? href : null;
  };
}
