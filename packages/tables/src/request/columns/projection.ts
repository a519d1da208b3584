import type { RecordCallback } from '../../definition/columns/column-definition.ts';
import type { AnyRow, RowKey } from '../../protocol/index.ts';
import { type Field, valueId } from '../../query/field.ts';
import type { PageQuery } from '../../query/query.ts';
import { requireField } from '../../query/require-field.ts';
import type { Source, SourceRow } from '../../query/source.ts';
import { nested } from './nested.ts';
import type { ResolvedColumn } from './resolve-column.ts';

export type RowReader<Value = unknown> = (row: SourceRow) => Value;

/** Collects what must be read for a row, as its parts ask for it. */
export class Projection {
  readonly #source: Source;
  readonly #ctx: unknown;
  readonly #fields: Field[] = [];
  #needsRecords = false;

  constructor(source: Source, ctx: unknown) {
    this.#source = source;
    this.#ctx = ctx;
  }

  /** Read this last. `populate` lists the relations to load if a callback needs whole records. */
  wanted(populate: readonly string[]): Pick<PageQuery, 'fields' | 'records'> {
    return { fields: this.#fields, ...(this.#needsRecords && { records: { populate } }) };
  }

  field(field: Field): RowReader {
    if (field.kind === 'path' && field.parts) return this.#embedded(field.path, field.parts, field.nullable);
    const known = this.#fields.findIndex((other) => valueId(other) === valueId(field));
    const index = known < 0 ? this.#fields.push(field) - 1 : known;
    return (row) => row.values[index] ?? null;
  }

  #embedded(path: string, names: readonly string[], isNullable: boolean): RowReader {
    const parts = names.map((name) => [name, this.field(requireField(this.#source, `${path}.${name}`))] as const);
    return (row) => {
      const entries = parts.map(([name, read]) => [name, read(row)]);
      return isNullable && entries.every(([, value]) => value === null) ? null : Object.fromEntries(entries);
    };
  }

  key(fields: readonly Field[]): RowReader<RowKey> {
    const parts = fields.map((field) => this.field(field));
    const [only] = parts;
    return (only && parts.length === 1 ? only : (row) => parts.map((read) => read(row))) as RowReader<RowKey>;
  }

  /** The named fields of a record as a plain object, or without `reads` the record itself. */
  record(reads: readonly string[] | undefined): RowReader {
    if (!reads) {
      this.#needsRecords = true;
      return (row) => row.record;
    }
    const parts = reads.map((path) => ({
      steps: path.split('.'),
      read: this.field(requireField(this.#source, path, 'other')),
    }));
    return (row) => nested(parts.map(({ steps, read }) => [steps, read(row)]));
  }

  callback<Result>({ reads, run }: RecordCallback<Result>): RowReader<Result> {
    const record = this.record(reads);
    return (row) => run(record(row) as never, this.#ctx as never);
  }

  /** A column's value, adjusted. */
  value(column: ResolvedColumn): RowReader {
    const {
      definition: { value, adjusters },
      field,
    } = column;
    let read: RowReader = () => null;
    if (value) read = this.callback(value);
    else if (field) read = this.field(field);
    return !value && adjusters.length === 0 ? read : (row) => adjusted(column, read(row) ?? null);
  }

  /** Makes the rows that leave the server. */
  rows(key: readonly Field[], columns: readonly ResolvedColumn[]): RowReader<AnyRow> {
    const readKey = this.key(key);
    const cells = columns.map((column) => ({ name: column.description.name, read: this.value(column) }));
    return (source) => {
      const row: AnyRow = { _key: readKey(source) };
      for (const { name, read } of cells) row[name] = read(source);
      return row;
    };
  }
}

/** What the column's adjusters make of a value. */
export function adjusted(
  { definition: { adjusters }, description: { choices } }: ResolvedColumn,
  value: unknown,
): unknown {
  return adjusters.reduce((current, adjuster) => {
    if ('value' in adjuster) return adjuster.value(current as never) ?? null;
    if ('label' in adjuster) return current;
    // An enum's value stays as it is stored; the description has its recased label.
    const isText = typeof current === 'string' && !choices?.some((choice) => choice.value === current);
    return isText ? adjuster.text(current) : current;
  }, value);
}
