import type { Field } from '../../query/field.ts';
import type { Codec } from '../codecs/codec.ts';
import type { Dialect } from '../dialect.ts';
import type { TableModel } from '../model/model.ts';
import { columnOf } from '../model/paths.ts';

export function codecOf(dialect: Dialect, table: TableModel, field: Field): Codec {
  const { type, scale, kind } = field;
  return dialect.codec({ type, scale, column: columnOf(table, field), isAppSql: kind === 'sql' });
}
