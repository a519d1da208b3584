import { badRequest, quoted } from '../errors/bad-request.ts';
import { keyRemedy } from '../errors/needs-key.ts';
import type { Scalar } from '../protocol/index.ts';
import { keysCondition } from '../query/among-keys.ts';
import { and, type Condition } from '../query/condition.ts';
import { isDecimal, shortestDecimal } from '../query/decimal.ts';
import { isNumeric } from '../query/field.ts';
import { keyText } from '../query/key-text.ts';
import type { PageQuery } from '../query/query.ts';
import { keyOrder } from '../query/query.ts';
import type { SourceRow } from '../query/source.ts';
import { checkScalar, isOddValue } from './filters/operands.ts';
import { VALUE_CHARACTERS, valueBudget, writtenLength } from './filters/value-budget.ts';
import type { OpenTable } from './open-table.ts';

/** One value for each field of the table's key. */
export type Key = readonly Scalar[];

export function checkKey({ key: fields, limits }: OpenTable, given: unknown, at: string): Key {
  if (fields.length === 0) throw badRequest(at, `this table has no key, so its rows cannot be chosen. ${keyRemedy}.`);
  const parts: unknown = fields.length === 1 ? [given] : given;
  if (!Array.isArray(parts) || parts.length !== fields.length) {
    throw badRequest(at, `a list of ${fields.length} values is expected, not ${quoted(given)}.`);
  }
  return fields.map((field, index) => {
    const [part, { type, isKey }] = [parts[index], field];
    if (isOddValue(field, part)) return part;
    // Instants that share a millisecond are told apart by the database's own text.
    if (type === 'dateTime' && isKey && typeof part === 'string' && /^[-+:.\dTZ ]{1,40}$/.test(part)) return part;
    if (type === 'dateTime' && !(part instanceof Date)) throw badRequest(at, 'a Date is expected.');
    return checkScalar(type, part, at, limits);
  });
}

/** Equal for two spellings of one key, such as `7` and `'7.0'`, or a uuid in either case. */
export function keyIdentity({ key: fields }: OpenTable, key: Key): string {
  return keyText(
    fields.map(({ type }, index) => {
      const value = key[index];
      if (Number.isSafeInteger(value)) return value;
      if (type === 'uuid') return String(value).toLowerCase();
      return isNumeric(type) && isDecimal(String(value)) ? shortestDecimal(value as number) : value;
    }),
  );
}

export function checkKeys(table: OpenTable, given: unknown, at: string): Key[] {
  if (!Array.isArray(given)) throw badRequest(at, `a list of keys is expected, not ${quoted(given)}.`);
  if (given.length > table.limits.selectionKeys)
    throw badRequest(at, `it has at most ${table.limits.selectionKeys} keys.`);
  // The budget of characters grows with the limit on keys, so that raising that limit leaves 400 for each key.
  const spend = valueBudget(at, Math.max(VALUE_CHARACTERS, 400 * table.limits.selectionKeys));
  const keys = Array.from(given, (one, index) => {
    const key = checkKey(table, one, `${at}[${index}]`);
    for (const [part, { type }] of table.key.entries()) spend(writtenLength(key[part] as Scalar, isNumeric(type)));
    return key;
  });
  return [...new Map(keys.map((key) => [keyIdentity(table, key), key])).values()];
}

export function amongKeys({ key: fields }: OpenTable, keys: readonly Key[]): Condition {
  return keysCondition(fields, keys);
}

/** The rows in the scope that have these keys, in the order of the keys. */
export async function rowsOfKeys(
  table: OpenTable,
  keys: readonly Key[],
  { fields, records }: Pick<PageQuery, 'fields' | 'records'>,
): Promise<readonly SourceRow[]> {
  const query = { where: and([table.scope, amongKeys(table, keys)]), order: keyOrder(table.key), offset: 0 };
  if (!table.key.some(({ isKey }) => isKey))
    return table.source.page({ ...query, fields, ...(records && { records }), limit: keys.length });
  // A Date also finds the rows that have come into its millisecond since, which have other keys.
  const rows = await table.source.page({
    ...query,
    fields: [...fields, ...table.key],
    records,
    limit: keys.length * 1000,
  });
  const wanted = new Set(keys.map((key) => keyIdentity(table, key)));
  return rows.filter(({ values }) => wanted.has(keyIdentity(table, values.slice(fields.length) as Key)));
}
