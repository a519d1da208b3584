import { DefinitionError } from '../../errors/definition-error.ts';
import type { Aggregate, FieldType, SqlExpression } from '../../query/field.ts';
import type { ChoiceMap } from '../choices.ts';
import { asInterface, type Implementation } from '../implementation.ts';
import { labelFor } from '../labels.ts';
import type { AnyShape } from '../table-shape.ts';
import { ColumnBuilder } from './column-builder.ts';
import { type ColumnDefinition, type ColumnKind, type GivenCallback, recordCallback } from './column-definition.ts';
import type { ColumnFactory } from './column-factory-types.ts';
import { columnKinds } from './column-kinds.ts';

function column(id: string, definition: Partial<ColumnDefinition>): ColumnBuilder {
  return new ColumnBuilder({
    id,
    name: id.includes('.') ? `_${id.replaceAll('.', '_')}` : id,
    kind: null,
    options: {},
    stored: { from: 'path', path: id },
    adjusters: [],
    summaries: [],
    displays: [],
    props: {},
    ...definition,
  });
}

function of(kind: ColumnKind | null, path: string, label?: string, options?: unknown): ColumnBuilder {
  return column(path, { kind, label, options: options ?? {} });
}

/** The label and the choices come in either order. */
function enumColumn(path: string, ...rest: (string | ChoiceMap | undefined)[]): ColumnBuilder {
  const label = rest.find((given) => typeof given === 'string');
  const choices = rest.find((given) => typeof given === 'object');
  return column(path, { kind: columnKinds.enum, label, choices });
}

function aggregated(aggregate: Aggregate): (path: string, label?: string) => ColumnBuilder {
  return (path, label) =>
    column(aggregate === 'count' ? path : `${path}.${aggregate}`, {
      label: label ?? labelFor(aggregate === 'count' ? path : `${aggregate}.${path}`),
      stored: { from: 'aggregate', aggregate, path },
    });
}

/** What a `ColumnFactory` is at run time. The interface has the types and the documentation. */
const columnFactory: Implementation<ColumnFactory<AnyShape>, ColumnBuilder> = Object.freeze({
  text: of.bind(null, columnKinds.text),
  number: of.bind(null, columnKinds.number),
  money: of.bind(null, columnKinds.money),
  date: of.bind(null, columnKinds.date),
  dateTime: of.bind(null, columnKinds.dateTime),
  time: of.bind(null, columnKinds.time),
  duration: of.bind(null, columnKinds.duration),
  list: of.bind(null, columnKinds.list),
  make: of.bind(null, null),
  boolean: (path: string, label?: string, choices?: ChoiceMap) =>
    column(path, { kind: columnKinds.boolean, label, choices }),
  enum: enumColumn,
  data: (id: string, value?: GivenCallback) =>
    column(id, { visibility: 'hidden', ...(value && { stored: null, value: recordCallback(value) }) }),
  computed: (
    id: string,
    value: GivenCallback | { sql: SqlExpression; type: FieldType; scale?: number; reads?: readonly string[] },
    label?: string,
  ) =>
    column(
      id,
      'sql' in value
        ? { label, stored: { from: 'sql', ...value } }
        : { label, stored: null, value: recordCallback(value) },
    ),
  concat: (id: string, paths: readonly string[], label?: string, options?: { separator?: string }) =>
    column(id, { label, stored: { from: 'concat', paths, separator: options?.separator } }),
  count: aggregated('count'),
  sum: aggregated('sum'),
  avg: aggregated('avg'),
  min: aggregated('min'),
  max: aggregated('max'),
  of,
});

export type ColumnsCallback = (c: ColumnFactory<AnyShape>) => unknown;

export function buildColumns(given: ColumnsCallback | readonly unknown[]): ColumnDefinition[] {
  const listed = typeof given === 'function' ? given(asInterface(columnFactory)) : given;
  const columns = Array.isArray(listed)
    ? listed.map((one) => (typeof one === 'string' ? column(one, { isShort: true }) : one))
    : undefined;
  if (!columns?.every((one) => one instanceof ColumnBuilder)) {
    throw new DefinitionError(
      'Give a list of paths, or a callback that must return a list of columns, as in (c) => [c.text("name")].',
    );
  }
  return columns.map(({ definition }) => definition);
}
