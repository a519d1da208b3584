import type { TableSettings } from './description.ts';
import type { Scalar, Sort, TableState } from './input.ts';
import { writeKeys, writeLevel, writeWithin } from './url-groups.ts';
import { ANY, type Parameter, writeParameters } from './url-parameters.ts';

/**
 * Writes a state as URL parameters, leaving out what equals the table's defaults.
 * `page=2&sort=-delay,date&q=chicago&delay.gte=60`; groups go in `where` as JSON.
 *
 * @example
 * encodeTableState({ page: 2, sort: [{ id: 'name', desc: true }] }) // 'page=2&sort=-name'
 */
export function encodeTableState(state: TableState, table?: { settings: TableSettings }): string {
  const defaults = table?.settings;
  const parameters: Parameter[] = [];
  const sort = writeSort(state.sort ?? []);
  if (state.cursor) parameters.push(['cursor', state.cursor]);
  else if (state.page !== undefined && state.page !== 1) parameters.push(['page', String(state.page)]);
  if (state.pageSize && state.pageSize !== defaults?.pageSize) parameters.push(['size', String(state.pageSize)]);
  if (sort && sort !== writeSort(defaults?.sort ?? [])) parameters.push(['sort', sort]);
  if (state.search) parameters.push(['q', state.search]);
  for (const parameter of filterParameters(state.filters ?? {})) parameters.push(parameter);
  if (state.within?.length) parameters.push(['within', writeWithin(state.within)]);
  if (state.groupBy?.length) {
    parameters.push(['groupBy', state.groupBy.map(writeLevel).join(',')]);
    if (state.groupSort?.length) parameters.push(['groupSort', writeSort(state.groupSort)]);
    for (const keys of state.openGroups ?? []) parameters.push(['groupOpen', writeKeys(keys)]);
  }
  if (state.timeZone && state.timeZone !== defaults?.defaultTimeZone) parameters.push(['tz', state.timeZone]);
  return writeParameters(parameters);
}

function writeSort(sort: readonly Sort[]): string {
  return sort.map(({ id, desc }) => (desc ? `-${id}` : id)).join(',');
}

function filterParameters(filters: object): Parameter[] {
  const parameters: Parameter[] = [];
  const where: Record<string, unknown> = {};
  for (const [name, entry] of Object.entries(filters)) {
    if (entry === undefined) continue;
    const conditions = Object.entries<Scalar | Scalar[] | undefined>(entry).filter(([, value]) => value !== undefined);
    // An empty list matches nothing, and repeated parameters have no way to say so.
    const hasEmptyList = conditions.some(([, value]) => Array.isArray(value) && value.length === 0);
    if (name === 'and' || name === 'or' || name === 'not' || hasEmptyList) where[name] = entry;
    else if (conditions.length === 0) parameters.push([`${name}.${ANY}`, '1']);
    else {
      for (const [operator, operand] of conditions) {
        for (const value of [operand].flat()) {
          parameters.push([`${name}.${operator}`, value instanceof Date ? value.toISOString() : String(value)]);
        }
      }
    }
  }
  if (Object.keys(where).length > 0) {
    parameters.push(['where', JSON.stringify(where, (_, value) => (lacksJson(value) ? String(value) : value))]);
  }
  return parameters;
}

function lacksJson(value: unknown): boolean {
  return typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value));
}
