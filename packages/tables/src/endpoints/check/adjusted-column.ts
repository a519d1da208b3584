import { isNumeric } from '../../query/field.ts';
import type { ResolvedColumn } from '../../request/columns/resolve-column.ts';

type Adjust = (value: unknown) => unknown;

/** The warnings for a column whose cells are not the values that the database sums, sorts, searches and filters. */
export function adjustmentWarnings({ definition, field }: ResolvedColumn, isFiltered: boolean): string[] {
  const { adjusters, value, summaries, sortable, search } = definition;
  // A change of case misleads nobody, since text is compared without it.
  const changes = adjusters.flatMap((one) => ('value' in one && !one.keepsValues ? [one.value as Adjust] : []));
  if (!field || (changes.length === 0 && !value)) return [];
  const warnings: string[] = [];
  const remedy = 'Say how the value is stored with .storedAs(), or compute it in SQL.';
  const figures = summaries.filter((summary) => summary !== 'count');
  if (figures.length > 0) {
    const changed = value ? 'come from a callback' : 'are adjusted';
    warnings.push(
      `Its cells ${changed}, but its summary (${figures.join(', ')}) is of the stored values, so the two may disagree. ${remedy}`,
    );
  }
  // A callback beside a stored field says in so many words what is sorted, searched and filtered.
  if (value) return warnings;
  const keepsOrder = (): boolean => isNumeric(field.type) && keepsOrderOfNumbers(changes, field.type === 'decimal');
  const uses = [sortable && !keepsOrder() && 'sorted', search && 'searched', isFiltered && 'filtered'].filter(Boolean);
  if (uses.length > 0) {
    warnings.push(
      `Its cells are adjusted, but it is ${uses.join(' and ')} by the stored values, which people do not see. ${remedy}`,
    );
  }
  return warnings;
}

/** Whether the adjusters only change the unit, as far as some samples show. */
function keepsOrderOfNumbers(changes: readonly Adjust[], takesText: boolean): boolean {
  try {
    const adjusted = [-1000, -1, 0, 1, 9, 10, 250, 1999, 1_000_000].map((sample) =>
      Number(changes.reduce<unknown>((current, change) => change(current), takesText ? String(sample) : sample)),
    );
    return adjusted.every((one, index) => one >= (adjusted[index - 1] ?? -Infinity));
  } catch {
    return false;
  }
}
