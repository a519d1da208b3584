import type { ColumnDescription, FilterDescription } from './description.ts';
import { isOperator } from './operators.ts';

/** A query string, `URLSearchParams`, or the `searchParams` of a Next.js page. */
export type SearchParams = string | URLSearchParams | Readonly<Record<string, string | readonly string[] | undefined>>;

export type Parameter = readonly [name: string, value: string];

/** The URL's name for "no condition", which lifts a filter's default: `status.any=1`. */
export const ANY = 'any';

export const stateNames: readonly string[] = ['page', 'size', 'cursor', 'sort', 'q', 'tz', 'where'];

/** These are the app's, unless the table has a groupable column. */
export const groupNames: readonly string[] = ['groupBy', 'groupSort', 'groupOpen', 'within'];

/** As much of a table's description as says which parameters are its own. */
export interface ParameterOwner {
  filters: readonly FilterDescription[];
  columns?: readonly Pick<ColumnDescription, 'id' | 'grouping'>[];
}

export function readParameters(params: SearchParams): Parameter[] {
  if (typeof params === 'string') return [...new URLSearchParams(params)];
  if (params instanceof URLSearchParams) return [...params];
  return Object.entries(params).flatMap(([name, values]) =>
    [values ?? []].flat().map((value): Parameter => [name, value]),
  );
}

/** Leaves `,`, `/` and `:` as they are, which a query string allows, so that people can read the URL. */
export function writeParameters(parameters: readonly Parameter[]): string {
  return new URLSearchParams(parameters.map(([name, value]): [string, string] => [name, value]))
    .toString()
    .replace(/%2C|%2F|%3A/g, decodeURIComponent);
}

export function splitFilterParameter(name: string): [filter: string, operator: string] {
  const dot = name.lastIndexOf('.');
  return dot < 0 ? ['', ''] : [name.slice(0, dot), name.slice(dot + 1)];
}

/** `delay.gte` and the mistyped `delay.gtee` are the table's; `utm.source` is somebody else's. */
export function isTableParameter(name: string, { filters, columns = [] }: ParameterOwner): boolean {
  if (stateNames.includes(name)) return true;
  if (groupNames.includes(name)) return columns.some(({ grouping }) => grouping);
  const [filter, operator] = splitFilterParameter(name);
  return isOperator(operator) || operator === ANY || filters.some((known) => known.name === filter);
}

function withoutPrefix(name: string, prefix: string | undefined): string | null {
  if (!prefix) return name.includes(':') ? null : name;
  return name.startsWith(`${prefix}:`) ? name.slice(prefix.length + 1) : null;
}

/**
 * Takes one table's part of a page's parameters, without its prefix (`left:page` for the prefix `left`) and in a fixed
 * order. The result is the `searchParams` input, and is the same on the server and in the browser.
 *
 * @example
 * pickTableParams('tab=all&left:page=2', 'left') // 'page=2'
 */
export function pickTableParams(params: SearchParams, prefix?: string): string {
  const picked = readParameters(params).flatMap(([fullName, value]): Parameter[] => {
    const name = withoutPrefix(fullName, prefix);
    return name !== null && (stateNames.includes(name) || groupNames.includes(name) || name.includes('.'))
      ? [[name, value]]
      : [];
  });
  return writeParameters(picked.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0)));
}

/**
 * Replaces one table's part of a page's parameters with `tableParams`, and keeps every other parameter.
 *
 * @example
 * replaceTableParams('tab=all&page=2', 'page=3', page.table)
 */
export function replaceTableParams(
  params: SearchParams,
  tableParams: string,
  table: ParameterOwner,
  prefix?: string,
): string {
  const others = readParameters(params).filter(([fullName]) => {
    const name = withoutPrefix(fullName, prefix);
    return name === null || !isTableParameter(name, table);
  });
  const own = readParameters(tableParams).map(
    ([name, value]): Parameter => [prefix ? `${prefix}:${name}` : name, value],
  );
  return writeParameters([...others, ...own]);
}
