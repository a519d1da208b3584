import type { AnyFilters, FilterDescription, FilterValue, Scalar } from '@rowcall/tables/protocol';
import { lookUp } from '../../base/values/look-up.ts';

export function isGroupKey(name: string): name is 'and' | 'or' | 'not' {
  return name === 'and' || name === 'or' || name === 'not';
}

/** The entries that are set. A caller's own state may hold `undefined`. */
export function entriesOf(object: object | undefined): [string, unknown][] {
  return Object.entries(object ?? {}).filter(([, value]) => value !== undefined);
}

/** Every filter that is named, at any depth, with what is asked of it. */
export function namedFilters(filters: AnyFilters): [name: string, value: FilterValue][] {
  return entriesOf(filters).flatMap(([name, entry]): [string, FilterValue][] =>
    isGroupKey(name) ? ([entry].flat() as AnyFilters[]).flatMap(namedFilters) : [[name, entry as FilterValue]],
  );
}

/** What applies to a filter outside the groups: its entry, else its default unless a group names the filter. */
export function appliedValue(filter: FilterDescription, filters: AnyFilters = {}): FilterValue {
  const own = lookUp(filters, filter.name) as FilterValue | undefined;
  if (own) return own;
  return filter.default && !namedFilters(filters).some(([name]) => name === filter.name) ? filter.default : {};
}

export function isActive(filter: FilterDescription, filters: AnyFilters | undefined): boolean {
  return entriesOf(appliedValue(filter, filters)).length > 0;
}

/** Sets one filter. An empty value is kept only where it lifts a default. */
export function withValue(
  filters: AnyFilters | undefined,
  filter: FilterDescription,
  value: FilterValue,
): AnyFilters | undefined {
  const isNeeded = filter.default !== undefined || entriesOf(value).length > 0;
  return fromEntries(entriesOf({ ...filters, [filter.name]: isNeeded ? value : undefined }));
}

/** The `and`, `or` and `not` of a state, which the builder edits. */
export function groupsOf(filters: AnyFilters | undefined): AnyFilters | undefined {
  return fromEntries(entriesOf(filters).filter(([name]) => isGroupKey(name)));
}

export function withGroups(filters: AnyFilters | undefined, groups: AnyFilters | undefined): AnyFilters | undefined {
  return fromEntries([...entriesOf(filters).filter(([name]) => !isGroupKey(name)), ...entriesOf(groups)]);
}

/** The state in which no filter applies, not even by default. */
export function withoutFilters(filters: readonly FilterDescription[]): AnyFilters | undefined {
  return fromEntries(filters.filter((filter) => filter.default).map((filter) => [filter.name, {}]));
}

/** A group that names these values with an operator that the filter has, so that its facet lists them. */
export function choosing(filter: FilterDescription, values: readonly Scalar[]): AnyFilters {
  const several = filter.operators.find((operator) => operator === 'in' || operator === 'notIn' || operator === 'all');
  if (several) return { and: [{ [filter.name]: { [several]: values } }] };
  const one = filter.operators.includes('eq') ? 'eq' : 'ne';
  return { and: values.map((value) => ({ [filter.name]: { [one]: value } })) };
}

/** Equal for values that differ only by a trip through the URL, as `5n` and `5` do. */
export function scalarKey(value: Scalar): string {
  return value instanceof Date ? value.toISOString() : String(value);
}

function fromEntries(entries: [string, unknown][]): AnyFilters | undefined {
  return entries.length > 0 ? (Object.fromEntries(entries) as AnyFilters) : undefined;
}
