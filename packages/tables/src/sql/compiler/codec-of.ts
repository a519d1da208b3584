import { writtenName } from '../../query/derived-path.ts';
import type { Field } from '../../query/field.ts';
import { fieldId, isNumeric } from '../../query/field.ts';
import type { Codec } from '../codecs/codec.ts';
import type { Dialect } from '../dialect.ts';
import type { TableModel } from '../model/model.ts';
import { columnOf } from '../model/paths.ts';
/** With `isComparable`, it is for values that the field's own codec has made comparable. */
export function codecOf(dialect: Dialect, table: TableModel, field: Field, isComparable = false): Codec {
  const { type, scale, interpretation, ranks, isKey, comparesStored } = field;
  const form = {
    type,
    scale,
    interpretation,
    ranks,
    isKey,
    comparesStored,
    isComparable,
    label: writtenName(fieldId(field)),
  };
  if (field.kind !== 'aggregate')
    return dialect.codec({ ...form, column: columnOf(table, field), isComputed: field.kind === 'sql' });
  const { aggregate, of } = field;
  if (aggregate === 'count' || (aggregate === 'avg' && type === 'float')) return dialect.codec(form);
  const column = columnOf(table, of);
  // The average of whole units need not be one, nor the sum of floats a float.
  const isDouble =
    column?.stored &&
    isNumeric(of.interpretation?.from ?? of.type) &&
    (aggregate === 'avg' || (aggregate === 'sum' && column.stored.family === 'float'));
  return dialect.codec({
    ...form,
    interpretation: interpretation ?? of.interpretation,
    column: isDouble ? { ...column, stored: { family: 'float', name: '' } } : column,
    isComparable: true,
  });
}
