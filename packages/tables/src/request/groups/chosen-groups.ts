import { badRequest, quoted } from '../../errors/bad-request.ts';
import { and, type Condition, not, or } from '../../query/condition.ts';
import { amongKeys, checkKeys } from '../check-keys.ts';
import { VALUE_CHARACTERS, valueBudget, writtenLength } from '../filters/value-budget.ts';
import type { OpenTable } from '../open-table.ts';
import { checkWithin } from './check-groups.ts';

type Given = { readonly groups?: unknown; readonly exceptGroups?: unknown; readonly also?: unknown };

interface ListedGroup {
  readonly depth: number;
  readonly rows: Condition;
}

/** The rows that a `GroupChoice` leaves. `at` starts the names in errors. */
export function checkGroupChoice(
  table: OpenTable,
  { groups, exceptGroups, also }: Given,
  at: string,
  timeZone: string,
): Condition {
  if ([groups, exceptGroups, also].every((one) => one === undefined)) return and([]);
  const spend = valueBudget(`${at}groups`, VALUE_CHARACTERS);
  const listed = (given: unknown, name: string): ListedGroup[] => {
    if (!Array.isArray(given)) throw badRequest(at + name, `a list of groups is expected, not ${quoted(given)}.`);
    if (given.length > table.limits.listLength)
      throw badRequest(at + name, `it has at most ${table.limits.listLength} groups.`);
    return Array.from(given, (within, index) => {
      const rows = checkWithin(table, within ?? null, `${at}${name}[${index}]`, timeZone);
      for (const { key } of within) spend(writtenLength(key, typeof key === 'number'));
      return { depth: within.length, rows };
    });
  };
  const [taken, left] = [
    listed(groups === undefined ? [[]] : groups, 'groups'),
    listed(exceptGroups === undefined ? [] : exceptGroups, 'exceptGroups'),
  ];
  // From the outermost level inwards, each adds rows to those so far, and takes some away.
  let chosen = or([]);
  for (let depth = 0; depth <= table.limits.groupLevels; depth++) {
    const here = (some: readonly ListedGroup[]): Condition[] =>
      some.filter((one) => one.depth === depth).map(({ rows }) => rows);
    chosen = or([chosen, ...here(taken)]);
    if (here(left).length > 0) chosen = and([chosen, not(or(here(left)))]);
  }
  const keys = checkKeys(table, also === undefined ? [] : also, `${at}also`);
  return keys.length > 0 ? or([chosen, amongKeys(table, keys)]) : chosen;
}
