import { type Condition, fieldsOf } from '../../query/condition.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import { isPlace, isSubquery } from '../compiler/planned.ts';
import { conjunctsOf } from './condition-trees.ts';
import { ownColumn, seekableColumn } from './plain-columns.ts';
import type { Shares } from './share.ts';
import { jointShare } from './share.ts';
import type { TableFacts } from './table-facts.ts';
import { testsCost } from './test-costs.ts';

/** A way to the rows that may pass. */
export interface AccessPath {
  /** The conditions that its index answers. A scan has none. */
  readonly seeks: readonly Condition[];
  /** The column in whose order it gives the rows. */
  readonly orderedBy?: string | undefined;
  /** The columns that it has without fetching the row. */
  readonly holds: readonly string[];
}

/** In nanoseconds for one row, as in `test-costs.ts`. */
const [SCANNED, INDEX_ENTRY, NEXT_ROW, NEAR_ROW, FAR_ROW, MERGED] = [45, 25, 100, 450, 800, 250];

/** The column in which an index could seek the condition's rows. */
function soughtColumn(from: FromClause, condition: Condition): string | undefined {
  if (isSubquery(condition)) return condition.subquery.column;
  const fixed = condition.kind === 'native' && from.statement.fixedBy(from.table, condition.where);
  if (fixed) return ownColumn(from, fixed);
  return 'field' in condition && condition.kind !== 'text' ? seekableColumn(from, condition.field) : undefined;
}

/** Of the ORM's own conditions, only one that fixes a column is ever sought. */
function isOneValue(condition: Condition): boolean {
  if (isPlace(condition)) return condition.place.operator.id === '=';
  return (
    condition.kind === 'null' ||
    condition.kind === 'native' ||
    (condition.kind === 'in' && condition.values.length === 1)
  );
}

/** One for each index, whether or not a condition seeks in it, and one for each OR whose every branch has an index. */
export function accessPaths(from: FromClause, { indexes }: TableFacts, conditions: readonly Condition[]): AccessPath[] {
  const byColumn = Map.groupBy(conditions, (one) => soughtColumn(from, one));
  const paths = indexes.map((columns): AccessPath => {
    const seeks: Condition[] = [];
    let orderedBy: string | undefined;
    for (const column of columns) {
      const here = byColumn.get(column) ?? [];
      seeks.push(...here);
      if (!here.some(isOneValue)) orderedBy ??= column;
      if (!here.some((one) => one.kind === 'in' || isOneValue(one))) break;
    }
    return { seeks, orderedBy: orderedBy ?? numberedKey(from), holds: [...columns, numberedKey(from) ?? ''] };
  });
  const isIndexed = (one: Condition): boolean => indexes.some(([first]) => first === soughtColumn(from, one));
  const unions = conditions.filter(
    (one) => one.kind === 'or' && one.conditions.every((branch) => conjunctsOf(branch).some(isIndexed)),
  );
  return [...paths, ...unions.map((one) => ({ seeks: [one], holds: [] }))];
}

/** A key of one integer is the row's number, with which every index ends. */
function numberedKey({ table }: FromClause): string | undefined {
  const key = table.members.get(table.primary.join());
  return key?.kind === 'column' && key.stored?.name === 'integer' ? table.keyColumns[0] : undefined;
}

export interface Reading {
  readonly from: FromClause;
  readonly facts: TableFacts;
  readonly shares: Shares;
  readonly conditions: readonly Condition[];
  /** The table's own columns that are wanted of each row that passes. `undefined` stands for any other value. */
  readonly reads: readonly (string | undefined)[];
}

export function scanCost({ from, facts, shares, conditions }: Reading): number {
  return facts.rows * (SCANNED + testsCost(from, conditions, shares));
}

/** Of reading all that the path leads to. */
export function pathCost(reading: Reading, path: AccessPath): number {
  return reading.facts.rows * jointShare(reading.shares, path.seeks) * rowCost(reading, path);
}

/** Of one row that the path leads to, with the tests that are left. */
export function rowCost(reading: Reading, path: AccessPath): number {
  const { from, shares, conditions } = reading;
  const { seeks, holds } = path;
  const others = conditions.filter((one) => !seeks.includes(one));
  const isUnion = seeks[0]?.kind === 'or';
  const isTable = holds[0] === numberedKey(from);
  const fetching = isTable || isCovered(reading, path) ? 0 : fetchCost(path, shares);
  return (isTable ? SCANNED : INDEX_ENTRY) + fetching + (isUnion ? MERGED : 0) + testsCost(from, others, shares);
}

/** Whether the path's index has all that is tested and read. */
export function isCovered({ from, conditions, reads }: Reading, { seeks, holds }: AccessPath): boolean {
  const others = conditions.filter((one) => !seeks.includes(one));
  const wanted = [...reads, ...others.flatMap(fieldsOf).map((field) => ownColumn(from, field))];
  const isKnown = others.every(({ kind }) => kind !== 'native');
  return isKnown && wanted.every((column) => column !== undefined && holds.includes(column));
}

/** The rows of one value are fetched in the table's order, and the more of them there are, the closer they lie. */
function fetchCost({ seeks }: AccessPath, shares: Shares): number {
  if (seeks.some((one) => shares.of(one).isClustered)) return NEXT_ROW;
  if (seeks.length === 0 || seeks.some((one) => (one.kind === 'range' && !isOneValue(one)) || isSubquery(one)))
    return FAR_ROW;
  const values = seeks.reduce((count, one) => count * (one.kind === 'in' ? one.values.length : 1), 1);
  return Math.max(NEXT_ROW, Math.min(NEAR_ROW, (25 * values) / jointShare(shares, seeks)));
}
