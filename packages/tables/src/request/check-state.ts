import { TRPCError } from '@trpc/server';
import { alternatives, badRequest, quoted } from '../errors/bad-request.ts';
import { keyRemedy } from '../errors/needs-key.ts';
import { decodeTableState, type IgnoredParameter } from '../protocol/index.ts';
import { isPlainObject } from '../protocol/plain-object.ts';
import { and, type Condition } from '../query/condition.ts';
import { isTimeZone } from '../query/days.ts';
import { type Field, valueId } from '../query/field.ts';
import type { GroupOrder, Order } from '../query/query.ts';
import { type Cursor, decodeCursor } from './cursor.ts';
import { allOf, type Criterion, checkFilters, type PassedOperands } from './filters/check-filters.ts';
import { checkSearch, searchablesOf } from './filters/search.ts';
import type { CheckedLevel } from './groups/check-groups.ts';
import { checkGroupBy, checkGroupSort, checkWithin } from './groups/check-groups.ts';
import { inPlaceOfKey } from './keyless.ts';
import type { OpenTable } from './open-table.ts';

export const matchingFields: readonly string[] = ['search', 'filters', 'timeZone', 'within'];
/** What `searchParams` stands for. */
const urlFields: readonly string[] = [
  ...matchingFields,
  'page',
  'pageSize',
  'cursor',
  'sort',
  'groupBy',
  'groupSort',
  'openGroups',
];
export const stateFields: readonly string[] = [...urlFields, 'searchParams', 'deferCount'];

export const MAX_SEARCH_PARAMS = 500_000;

export interface CheckedMatching {
  readonly timeZone: string;
  readonly search: Condition;
  readonly criteria: readonly Criterion[];
  /** The rows of the group that `within` names. */
  readonly within: Condition;
  /** The scope, the search, the filters and the group. */
  readonly where: Condition;
}

export interface CheckedState extends CheckedMatching {
  readonly page: number;
  readonly pageSize: number;
  readonly order: readonly Order[];
  readonly cursor: Cursor | null;
  readonly groupBy: readonly CheckedLevel[];
  readonly groupOrder: readonly GroupOrder[];
  readonly ignored?: IgnoredParameter[];
  readonly deferCount?: boolean;
}

type Given = Readonly<Record<string, unknown>>;

export function checkMatching(table: OpenTable, given: Given, passed?: PassedOperands): CheckedMatching {
  const timeZone = given.timeZone ?? table.definition.timeZone;
  if (typeof timeZone !== 'string' || (timeZone !== table.definition.timeZone && !isTimeZone(timeZone))) {
    throw badRequest('timeZone', `${quoted(timeZone)} is not an IANA time zone such as "Europe/Paris".`);
  }
  const search = checkSearch(
    searchablesOf(table.columns, table.source, table.definition.search),
    given.search,
    table.limits,
  );
  const criteria = checkFilters(table, given.filters, timeZone, passed);
  const within = checkWithin(table, given.within, 'within', timeZone);
  return { timeZone, search, criteria, within, where: and([table.scope, search, allOf(criteria), within]) };
}

/** For facets and groups, where only a table's parser can have given `searchParams`. */
export function checkChosenRows(table: OpenTable, given: Given): CheckedMatching {
  const { searchParams, within } = given;
  if (searchParams === undefined || !table.definition.parseInput) return checkMatching(table, given);
  const state = checkState(table, { searchParams });
  const group = checkWithin(table, within, 'within', state.timeZone);
  return { ...state, within: and([state.within, group]), where: and([state.where, group]) };
}

export function checkWindow({ limits, definition }: OpenTable, given: Given): Pick<CheckedState, 'page' | 'pageSize'> {
  return {
    page: wholeNumber('page', given.page, Number.MAX_SAFE_INTEGER) ?? 1,
    pageSize:
      wholeNumber('pageSize', given.pageSize, limits.pageSize) ?? Math.min(definition.pageSize, limits.pageSize),
  };
}

/** Checks a request against what this caller may use. Nothing here runs a query. */
export function checkState(table: OpenTable, given: Given): CheckedState {
  const { deferCount = false } = given;
  if (typeof deferCount !== 'boolean') {
    throw badRequest('deferCount', `true or false is expected, not ${quoted(deferCount)}.`);
  }
  const state = given.searchParams === undefined ? checkFields(table, given) : checkSearchParams(table, given);
  return { ...state, deferCount };
}

function checkFields(table: OpenTable, given: Given, passed?: PassedOperands): CheckedState {
  // Infinite queries send a null cursor for their first page.
  const hasCursor = given.cursor !== undefined && given.cursor !== null;
  if (hasCursor && given.page !== undefined) throw badRequest('cursor', 'give a cursor or a page, not both.');
  if (hasCursor && table.key.length === 0)
    throw badRequest('cursor', `this table has no key, so it has no cursors; give a page. ${keyRemedy}.`);
  if (hasCursor && !table.source.cursors)
    throw badRequest('cursor', "this table's source has no cursors; give a page.");
  const order = checkOrder(table, given.sort);
  const matching = checkMatching(table, given, passed);
  return {
    ...matching,
    ...checkWindow(table, given),
    groupBy: checkGroupBy(table, given.groupBy, matching.timeZone),
    groupOrder: checkGroupSort(table, given.groupSort, 'groupSort'),
    order,
    cursor: hasCursor ? decodeCursor(table.name, order, given.cursor) : null,
  };
}

/** For where nobody would see a notice, and a dropped filter would give more rows than were asked for. */
export function refuseIgnored(state: CheckedState): CheckedState {
  for (const { parameter, reason } of state.ignored ?? []) throw badRequest(parameter, reason);
  return state;
}

/** Checks a request for all matching rows. */
export function checkWholeState(table: OpenTable, given: Given): CheckedState {
  const state = refuseIgnored(checkState(table, given));
  if (state.cursor || state.page > 1)
    throw badRequest(state.cursor ? 'cursor' : 'page', 'all rows are read from the first.');
  return state;
}

function checkSearchParams(table: OpenTable, { searchParams, ...rest }: Given): CheckedState {
  if (typeof searchParams !== 'string' || searchParams.length > MAX_SEARCH_PARAMS) {
    throw badRequest('searchParams', `a query string of at most ${MAX_SEARCH_PARAMS} characters is expected.`);
  }
  const also = urlFields.find((name) => rest[name] !== undefined);
  if (also) throw badRequest('searchParams', `it stands for the whole state, so "${also}" cannot be given beside it.`);
  const described = {
    columns: table.columns.map(({ description }) => description),
    filters: table.filters.map(({ description }) => description),
  };
  const whole = decodeTableState(searchParams, described);
  try {
    return { ...checkState(table, { ...whole.state }), ...(whole.ignored.length > 0 && { ignored: whole.ignored }) };
  } catch {
    // The URL has a bad part, so its parts are checked one by one to find it. `passed` remembers the operands that
    // were fine, so that they are not checked again with each further part.
    const passed: PassedOperands = new Map();
    const faults: unknown[] = [];
    const { state, ignored } = decodeTableState(searchParams, described, (partial) => {
      try {
        checkFields(table, { ...partial }, passed);
      } catch (error) {
        // A filter's own callback that fails is no fault of the URL's, and no reason to answer without that filter.
        if (!(error instanceof TRPCError && error.code === 'BAD_REQUEST')) faults.push(error);
        throw error;
      }
    });
    if (faults.length > 0) throw faults[0];
    return { ...checkState(table, { ...state }), ignored };
  }
}

function wholeNumber(name: string, given: unknown, limit: number): number | undefined {
  if (given === undefined) return undefined;
  if (typeof given !== 'number' || !Number.isInteger(given) || given < 1) {
    throw badRequest(name, `a whole number from 1 is expected, not ${quoted(given)}.`);
  }
  if (given > limit) throw badRequest(name, `it is at most ${limit}.`);
  return given;
}

/** Every order ends with the key, in the direction of the last sort key. */
function checkOrder(table: OpenTable, given: unknown = []): Order[] {
  if (!Array.isArray(given)) throw badRequest('sort', `a list is expected, not ${quoted(given)}.`);
  if (given.length > table.limits.sortKeys) throw badRequest('sort', `it has at most ${table.limits.sortKeys} keys.`);
  const isDefault = given.length === 0;
  const keys = Array.from(
    isDefault ? table.defaultSort : given,
    (sort: unknown, index): { field: Field; desc: boolean } => {
      const { id, desc = false, ...rest } = isPlainObject(sort) ? sort : { id: undefined };
      if (typeof id !== 'string' || typeof desc !== 'boolean' || Object.keys(rest).length > 0) {
        throw badRequest(`sort[${index}]`, '{ id: string, desc?: boolean } is expected.');
      }
      const field = table.columns.find(
        ({ description }) => description.id === id && (description.sortable || isDefault),
      )?.sortField;
      if (!field) {
        const ids = table.columns.flatMap(({ description }) => (description.sortable ? [description.id] : []));
        throw badRequest(`sort[${index}].id`, `there is no sortable column ${quoted(id)}. ${alternatives(ids)}`);
      }
      return { field, desc };
    },
  );
  const desc = keys.at(-1)?.desc ?? false;
  // Values that are ranked or read as another type may tie where the stored ones do not.
  const idOf = (field: Field): string => `${valueId({ ...field, isKey: false })}${field.ranks ? ' ranked' : ''}`;
  const last = table.key.length > 0 ? table.key : inPlaceOfKey(table);
  return [...keys, ...last.map((field) => ({ field, desc }))]
    .filter(({ field }, index, all) => all.findIndex((other) => idOf(other.field) === idOf(field)) === index)
    .map((key) => ({ ...key, nullsFirst: false }));
}
