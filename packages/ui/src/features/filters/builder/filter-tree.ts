import type { AnyFilters, FilterDescription, FilterValue } from '@rowcall/tables/protocol';
import { entriesOf, isGroupKey } from '../../../model/conditions/filter-state.ts';
import { type Condition, toConditions } from '../controls/condition.ts';
import type { Wording } from '../filter-text.ts';

export interface Rule {
  filter: FilterDescription;
  condition: Condition;
  /** The state names the filter with `{}`, which lifts its default and so is not blank. */
  lifts?: boolean;
}

export interface Group {
  join: 'and' | 'or';
  negated: boolean;
  members: readonly (Rule | Group)[];
  /** Its members were the entries of one object, and go back there if they fit. */
  inline?: boolean;
  /** It had no members in the state, where that has a meaning: `or: []` matches nothing. */
  hollow?: boolean;
}

export function isGroup(node: Rule | Group): node is Group {
  return 'members' in node;
}

/** The tree that the builder edits. `fromTree` gives the same groups back. */
export function toTree(groups: AnyFilters, filters: readonly FilterDescription[], wording: Wording): Group {
  const together = (members: (Rule | Group)[]): Group => ({
    join: 'and',
    negated: false,
    members,
    inline: true,
    hollow: members.length === 0,
  });
  const asGroup = (node: Rule | Group): Group => (isGroup(node) ? node : together([node]));
  const read = (object: AnyFilters): Rule | Group => {
    const members = entriesOf(object).flatMap(([name, entry]): (Rule | Group)[] => {
      if (name === 'not') {
        const inner = asGroup(read(entry as AnyFilters));
        return [{ ...(inner.negated ? together([inner]) : inner), negated: true }];
      }
      if (name === 'and' || name === 'or') {
        const listed = (entry as AnyFilters[]).map(read);
        return [{ join: name, negated: false, members: listed, hollow: listed.length === 0 }];
      }
      const filter = filters.find((known) => known.name === name);
      const lifts = entriesOf(entry as FilterValue).length === 0;
      return filter
        ? toConditions(filter, entry as FilterValue, wording).map((condition) => ({ filter, condition, lifts }))
        : [];
    });
    return members.length === 1 && members[0] ? members[0] : together(members);
  };
  return asGroup(read(groups));
}

/** The `and`, `or` and `not` of a tree, without its blank rules and the groups that they leave empty. */
export function fromTree(root: Group, valueFor: (rule: Rule) => FilterValue): AnyFilters | undefined {
  const write = (node: Rule | Group): AnyFilters | undefined => {
    if (!isGroup(node)) {
      const value = valueFor(node);
      return node.lifts || entriesOf(value).length > 0 ? { [node.filter.name]: value } : undefined;
    }
    const members = node.members.map(write).filter((member) => member !== undefined);
    if (members.length === 0 && !node.hollow) return undefined;
    const written = (node.inline && node.join === 'and' && merged(members)) || { [node.join]: members };
    return node.negated ? { not: written } : written;
  };
  const written = write(root);
  const names = Object.keys(written ?? {});
  if (!written || names.length === 0) return undefined;
  // A filter's name at the top belongs to its own control.
  return names.every(isGroupKey) ? written : { and: [written] };
}

/** The members as one object, unless two of them need the same entry. */
function merged(members: readonly AnyFilters[]): AnyFilters | undefined {
  const all = new Map<string, object>();
  for (const [name, entry] of members.flatMap((member) => entriesOf(member)) as [string, object][]) {
    const earlier = all.get(name);
    if (earlier && (isGroupKey(name) || Object.keys(entry).some((operator) => operator in earlier))) return undefined;
    all.set(name, earlier ? { ...earlier, ...entry } : entry);
  }
  return Object.fromEntries(all) as AnyFilters;
}
