import type { Derivation } from '../../query/derived-path.ts';
import type { FieldType } from '../../query/field.ts';
import type { Sql } from '../fragment.ts';
import { sql } from '../fragment.ts';
import type { ColumnModel } from './column.ts';
import { derivedColumn } from './derived-columns.ts';
import type { Part } from './model.ts';
import type { DerivingFunctions } from './sql-functions.ts';

const untyped =
  'A value in JSON has the type that its column asks for. Name a kind, such as c.text() or c.number(), of one value.';

/** The keys that the steps of a path name. One in double quotes may hold dots. */
export function jsonKeys(path: string): string[] {
  return path === ''
    ? []
    : Array.from(`${path}.`.matchAll(/(?:"([^"]*\.[^"]*)"|([^.]*))\./g), (step) => step[1] ?? step[2] ?? '');
}

/** The value under `keys` in a JSON column. Without a cast, it is whatever JSON has there. */
export function jsonValue(
  document: Part & { readonly isEmbedded: boolean },
  keys: readonly string[],
  cast: Extract<Derivation, { kind: 'cast' }> | undefined,
): ColumnModel {
  const from = (write: (stored: Sql, dialect: DerivingFunctions) => Sql) => ({
    parts: [document],
    write: ([value]: readonly { stored: Sql }[], dialect: DerivingFunctions) =>
      write(document.isEmbedded ? unquoted(value?.stored as Sql, dialect) : (value?.stored as Sql), dialect),
  });
  if (!cast) {
    const storage = { cannot: { order: untyped, sum: untyped, search: untyped } };
    const place = from((stored, { json }) => json.source(stored, keys));
    return {
      ...derivedColumn({ type: 'other', isUntyped: true, storage }, place),
      conversion: { decode: (source) => JSON.parse(source as string), behaviour: { type: 'other', isSame: true } },
    };
  }
  const { type, many } = cast;
  // It stays text, which the field's codec reads as it would that of any column.
  const isSpelt = type === 'date' || type === 'dateTime';
  if (!many)
    return derivedColumn(
      { type: isSpelt ? 'text' : type },
      from((stored, dialect) => typed(dialect.json.text(stored, keys), type, dialect)),
    );
  const elements = (list: Sql, alias: Sql, dialect: DerivingFunctions): { table: Sql; value: Sql } => {
    const { table, text } = dialect.json.elements(list, alias);
    return { table, value: typed(text, type, dialect) };
  };
  return {
    ...derivedColumn({ type, many }, { ...from((stored, { json }) => json.list(stored, keys)), elements }),
    list: { isJson: true, decode: (source) => JSON.parse(source as string).filter(isScalar) },
    conversion:
      type === 'unknown' ? { decode: String, encode: String, behaviour: { type: 'text', margins: [0, 0] } } : undefined,
  };
}

/** Within an embedded object, the ORM writes a JSON property as a string when it inserts several rows at once. */
function unquoted(document: Sql, { json }: DerivingFunctions): Sql {
  const text = json.text(document, []);
  return sql`(case when ${text} like '{"%}' or ${text} like '["%]' or ${text} like '[{"%]' then ${text} else ${document} end)`;
}

function isScalar(value: unknown): boolean {
  return typeof value !== 'object';
}

/** Text that does not spell a value of the type counts as NULL. */
function typed(text: Sql, type: FieldType, dialect: DerivingFunctions): Sql {
  if (type === 'float') return sql`case when ${dialect.json.spellsNumber(text)} then ${dialect.asDouble(text)} end`;
  if (type === 'date') return sql`case when not ${dialect.json.spellsNumber(text)} then ${text} end`;
  if (type === 'dateTime') {
    const milliseconds = sql`floor(${dialect.asDouble(text)})`;
    // From the year 1 to the year 9999.
    const instant = sql`case when ${milliseconds} between -62135596800000 and 253402300799999 then ${dialect.json.instantText(milliseconds)} end`;
    return sql`case when ${dialect.json.spellsNumber(text)} then ${instant} else ${text} end`;
  }
  if (type !== 'boolean') return text;
  const exact = dialect.binary(text);
  return sql`case when ${exact} in ('true', '1') then true when ${exact} in ('false', '0') then false end`;
}
