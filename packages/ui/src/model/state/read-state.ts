import {
  decodeTableState,
  type IgnoredParameter,
  type TableDescription,
  type TableState,
} from '@rowcall/tables/protocol';

/** Decodes `params` without the parts that the server refused, some for limits that only the server knows. */
export function readState(
  params: string,
  table: TableDescription,
  refused: readonly IgnoredParameter[] = [],
): TableState {
  // A repeated sort key is refused only the second time, so occurrences are counted.
  const allowed = new Map<string, number>();
  const add = (parameter: string, amount: number): number => {
    const sum = (allowed.get(parameter) ?? 0) + amount;
    allowed.set(parameter, sum);
    return sum;
  };
  const { state } = decodeTableState(params, table, (_, parameter) => add(parameter, 1));
  if (refused.length === 0) return state;
  for (const { parameter } of refused) add(parameter, -1);
  return decodeTableState(params, table, (_, parameter) => {
    if (add(parameter, -1) < 0) throw new Error('The server left it out.');
  }).state;
}
