import type { ColumnDescription, FilterDescription } from './description.ts';
import type { GroupBy } from './groups.ts';
import type { AnyFilters, Sort, TableState } from './input.ts';
import { takesSeveralValues } from './operators.ts';
import type { IgnoredParameter } from './output.ts';
import { shorten } from './shorten.ts';
import { readKeys, readLevel, readWithin } from './url-groups.ts';
import { listOf, parseJson } from './url-json.ts';
import {
  ANY,
  groupNames,
  isTableParameter,
  readParameters,
  splitFilterParameter,
  stateNames,
} from './url-parameters.ts';

interface Readable {
  columns: readonly Pick<ColumnDescription, 'id' | 'sortable' | 'grouping'>[];
  filters: readonly FilterDescription[];
}

/** How many of the names that a table does not have are listed one by one. */
const MAX_UNKNOWN = 20;

/** Far beyond any table's own limit. It only keeps the stack from overflowing. */
const MAX_NESTING = 100;

/**
 * Reads one table's parameters, as `pickTableParams` gives them. A parameter that the table cannot use is left out and
 * listed in `ignored`. `check` sees the state with each parameter added, and leaves it out by throwing.
 *
 * The table bounds the length of `ignored`, whatever the URL holds: past 20 unknown names and repeated sort keys, one
 * last entry counts the rest. Whatever `check` refuses is always listed.
 *
 * @example
 * const { state, ignored } = decodeTableState('page=2&sort=-name', page.table);
 */
export function decodeTableState(
  tableParams: string,
  table: Readable,
  check?: (state: TableState, parameter: string) => void,
): { state: TableState; ignored: IgnoredParameter[] } {
  const byName = new Map<string, string[]>();
  for (const [name, value] of readParameters(tableParams)) {
    if (isTableParameter(name, table)) byName.get(name)?.push(value) ?? byName.set(name, [value]);
  }
  let state: TableState = {};
  const ignored: IgnoredParameter[] = [];
  const attempt = (parameter: string, read: () => TableState): void => {
    try {
      const next = read();
      check?.(next, parameter);
      state = next;
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      ignored.push({ parameter: shorten(parameter, 200), reason });
    }
  };
  let unknown = 0;
  const isWorthReading = (isKnown: boolean): boolean => isKnown || ++unknown <= MAX_UNKNOWN;
  const unusedSorts = new Set(table.columns.flatMap(({ id, sortable }) => (sortable ? [id] : [])));
  // A cursor can only be checked against the sort that it belongs to, so it is read last.
  const names = [...byName.keys()].sort((a, b) => Number(a === 'cursor') - Number(b === 'cursor'));
  for (const name of names) {
    const values = byName.get(name) ?? [];
    if (name === 'sort') {
      for (const key of values.flatMap((value) => value.split(',')).filter(Boolean)) {
        if (!isWorthReading(unusedSorts.delete(key.replace(/^-/, '')))) continue;
        attempt(`sort=${key}`, () => ({ ...state, sort: [...(state.sort ?? []), readSort(key, table)] }));
      }
    } else if (name === 'groupBy') {
      const unused = new Set(table.columns.flatMap(({ id, grouping }) => (grouping ? [id] : [])));
      for (const level of values.flatMap((value) => value.split(',')).filter(Boolean)) {
        if (!isWorthReading(unused.delete(level.replace(/:.*/s, '')))) continue;
        attempt(`groupBy=${level}`, () => ({
          ...state,
          groupBy: [...(state.groupBy ?? []), readGroupBy(level, table)],
        }));
      }
    } else if (isWorthReading(isKnownName(name, table))) {
      attempt(name, () => withParameter(state, name, values, table));
    }
  }
  if (unknown > MAX_UNKNOWN) {
    ignored.push({ parameter: '…', reason: `More unknown or repeated parts were left out: ${unknown - MAX_UNKNOWN}.` });
  }
  return { state, ignored };
}

function isKnownName(name: string, { filters }: Readable): boolean {
  if (stateNames.includes(name) || groupNames.includes(name)) return true;
  const [filter, operator] = splitFilterParameter(name);
  const operators: readonly string[] | undefined = filters.find((known) => known.name === filter)?.operators;
  return operators !== undefined && (operator === ANY || operators.includes(operator));
}

function sortOf(key: string): Sort {
  return key.startsWith('-') ? { id: key.slice(1), desc: true } : { id: key };
}

function readSort(key: string, table: Readable): Sort {
  const sort = sortOf(key);
  if (!table.columns.some((column) => column.id === sort.id && column.sortable)) {
    throw new Error(`There is no sortable column "${shorten(sort.id)}".`);
  }
  return sort;
}

function readGroupBy(text: string, table: Readable): GroupBy {
  const level = readLevel(text);
  const { type } = table.columns.find(({ id }) => id === level.id)?.grouping ?? {};
  if (!type) throw new Error(`There is no groupable column "${shorten(level.id)}".`);
  if (level.bucket !== undefined && (typeof level.bucket === 'number' ? type !== 'number' : !type.startsWith('date'))) {
    throw new Error(`The column "${level.id}" has no bucket "${level.bucket}".`);
  }
  return level;
}

function withParameter(state: TableState, name: string, values: string[], table: Readable): TableState {
  if (name === 'page') return { ...state, page: wholeNumber(only(values)) };
  if (name === 'size') return { ...state, pageSize: wholeNumber(only(values)) };
  if (name === 'cursor') return { ...state, cursor: only(values) };
  if (name === 'q') return { ...state, search: only(values) };
  if (name === 'tz') return { ...state, timeZone: timeZone(only(values)) };
  if (name === 'within') return { ...state, within: readWithin(only(values)) };
  if (name === 'groupOpen') return { ...state, openGroups: values.map(readKeys) };
  if (name === 'groupSort') return { ...state, groupSort: only(values).split(',').filter(Boolean).map(sortOf) };
  const [filter, operator] = splitFilterParameter(name);
  const written =
    name === 'where'
      ? parseJson(only(values))
      : { [filter]: operator === ANY ? {} : { [operator]: takesSeveralValues(operator) ? values : only(values) } };
  return { ...state, filters: merge(state.filters ?? {}, readFilters(written, table)) };
}

function merge(filters: AnyFilters, added: AnyFilters): AnyFilters {
  const merged = { ...filters };
  for (const [name, entry] of Object.entries(added)) {
    const earlier = Object.hasOwn(filters, name) ? filters[name] : undefined;
    if (earlier && Object.keys(entry ?? {}).some((operator) => operator in earlier)) {
      throw new Error(`"${name}" is given twice.`);
    }
    merged[name] = earlier ? ({ ...earlier, ...entry } as AnyFilters) : entry;
  }
  return merged;
}

function readFilters(written: unknown, table: Readable, depth = 0): AnyFilters {
  if (depth > MAX_NESTING) throw new Error('Its groups nest too deeply.');
  return Object.fromEntries(
    entriesOf(written).map(([name, entry]) => {
      if (name === 'not') return [name, readFilters(entry, table, depth + 1)];
      if (name === 'and' || name === 'or')
        return [name, listOf(entry).map((group) => readFilters(group, table, depth + 1))];
      const filter = table.filters.find((known) => known.name === name);
      if (!filter) throw new Error(`There is no filter "${shorten(name)}".`);
      return [name, Object.fromEntries(entriesOf(entry).map(([op, value]) => [op, readOperand(filter, op, value)]))];
    }),
  );
}

function readOperand(filter: FilterDescription, operator: string, value: unknown): unknown {
  if (!filter.operators.some((known) => known === operator)) {
    throw new Error(`The filter "${filter.name}" has no operator "${shorten(operator)}".`);
  }
  if (operator === 'within') return readValue('string', value);
  if (operator === 'isNull') return readValue('boolean', value);
  const read = (item: unknown): unknown =>
    (/^([gl]te?|between)$/.test(operator) ? undefined : readOddValue(filter.operand, item)) ??
    readValue(filter.operand, item);
  if (!takesSeveralValues(operator)) return read(value);
  if (operator === 'between' && listOf(value).length !== 2) throw new Error('A range needs two values.');
  return listOf(value).map(read);
}

/** What only some databases hold. It can be asked for, but is no bound, and the server knows whether the column has it. */
function readOddValue(operand: FilterDescription['operand'], value: unknown): unknown {
  if (typeof value !== 'string') return undefined;
  if (operand === 'number') return /^(NaN|-?Infinity)$/.test(value) ? value : undefined;
  if (operand !== 'date') return undefined;
  if (/^(-?infinity|(\d{4}|[+-]\d{6,7})-(0\d|1[0-2])-([0-2]\d|3[01]))$/.test(value)) return value;
  return new Date(value).toJSON() === value ? new Date(value) : undefined;
}

function readValue(operand: FilterDescription['operand'], value: unknown): unknown {
  if (typeof value === 'object') throw new Error('A text, a number, true or false is expected.');
  if (typeof value !== 'string' || operand === 'string') return value;
  if (operand === 'boolean') {
    if (!/^(true|false|1|0)$/.test(value)) throw new Error(`"${shorten(value)}" is neither true nor false.`);
    return value === 'true' || value === '1';
  }
  if (operand === 'number') {
    if (!/^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(value)) throw new Error(`"${shorten(value)}" is not a number.`);
    // What a double cannot hold stays a string, which number filters take as an exact decimal.
    return String(Number(value)) === value ? Number(value) : value;
  }
  const day = value.slice(0, 10);
  const midnight = new Date(`${day}T00:00Z`);
  const isDay = !Number.isNaN(midnight.getTime()) && midnight.toISOString().startsWith(day) && day.length === 10;
  if (isDay && value === day) return day;
  if (isDay && /^.{10}T.{1,40}(Z|[+-]\d\d:\d\d)$/.test(value) && !Number.isNaN(Date.parse(value)))
    return new Date(value);
  throw new Error(`"${shorten(value)}" is not a date.`);
}

function only(values: string[]): string {
  if (new Set(values).size > 1) throw new Error('It is given more than once.');
  return values[0] ?? '';
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new Error(`"${shorten(text)}" is not a whole number from 1.`);
  return Number(text);
}

function timeZone(name: string): string {
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
    return name;
  } catch {
    throw new Error(`"${shorten(name)}" is not a time zone.`);
  }
}

function entriesOf(value: unknown): [string, unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw new Error('An object is expected.');
  return Object.entries(value);
}
