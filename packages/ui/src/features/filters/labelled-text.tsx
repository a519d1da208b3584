import type { AnyFilters, FilterDescription, Scalar } from '@rowcall/tables/protocol';
import { useQueries, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { choosing, entriesOf, groupsOf, namedFilters, scalarKey } from '../../model/conditions/filter-state.ts';
import type { FacetsQuery } from '../../model/table-model.ts';
import { resending } from '../../model/trpc/resending.ts';
import type { Wording } from './filter-text.ts';
import type { FilteredTable } from './filtered-table.ts';
import { useWording } from './use-wording.ts';

interface LabelledTextProps {
  table: FilteredTable;
  /** The conditions that the text speaks of. */
  conditions: AnyFilters;
  children(wording: Wording): string;
}

interface Lookup {
  filter: FilterDescription;
  query: FacetsQuery;
}

/** Text about conditions, in which the keys of related rows are replaced by their labels. */
export function LabelledText({ table, conditions, children }: LabelledTextProps): ReactNode {
  const wording = useWording(table);
  const named = namedFilters(conditions);
  const lookups = (table.description?.filters ?? []).flatMap((filter): Lookup[] => {
    if (!filter.faceted || filter.choices || (filter.type !== 'relation' && filter.type !== 'list')) return [];
    const keys = named
      .filter(([name]) => name === filter.name)
      .flatMap(([, value]) => entriesOf({ ...value, isNull: undefined }).flatMap(([, operand]) => operand as Scalar));
    if (keys.length === 0) return [];
    // A facet lists the values that its own filter has chosen, but not those inside `or` and `not`.
    const query = table.facetsQuery(
      filter.name,
      undefined,
      groupsOf(conditions) && { filters: choosing(filter, keys) },
    );
    return query ? [{ filter, query }] : [];
  });
  // A table that is drawn from its caller's own data may have no query client.
  if (lookups.length === 0) return children(wording);
  return (
    <Fetched lookups={lookups} wording={wording}>
      {children}
    </Fetched>
  );
}

function Fetched(props: Pick<LabelledTextProps, 'children'> & { lookups: Lookup[]; wording: Wording }): ReactNode {
  const { lookups, wording, children } = props;
  const queryClient = useQueryClient();
  const results = useQueries({
    queries: lookups.map(({ query }) => ({ ...query, ...resending(queryClient, query.queryKey) })),
  });
  const fetched = lookups.flatMap(({ filter }, index) =>
    (results[index]?.data?.options ?? []).map(({ value, label }): [string, string] => [
      `${filter.name}:${scalarKey(value)}`,
      label,
    ]),
  );
  // Each change of state asks again, and the labels must not blink meanwhile.
  const [labels, setLabels] = useState<ReadonlyMap<string, string>>(new Map());
  const latest = new Map([...labels, ...fetched]);
  if ([...latest].some(([key, label]) => labels.get(key) !== label)) setLabels(latest);
  return children({
    ...wording,
    labelOf(filter, value) {
      const isPending = results[lookups.findIndex((lookup) => lookup.filter === filter)]?.isPending;
      return latest.get(`${filter.name}:${scalarKey(value)}`) ?? (isPending ? '…' : undefined);
    },
  });
}
