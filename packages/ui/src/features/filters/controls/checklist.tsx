import type { AnyFilters, FacetOption, Scalar } from '@rowcall/tables/protocol';
import { keepPreviousData, useQuery, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useId, useState } from 'react';
import { Icon } from '../../../base/icons/icon.tsx';
import { useTypedText } from '../../../base/inputs/use-typed-text.ts';
import { textProblem } from '../../../model/conditions/check-limits.ts';
import { scalarKey } from '../../../model/conditions/filter-state.ts';
import type { FacetsQuery } from '../../../model/table-model.ts';
import { resending } from '../../../model/trpc/resending.ts';
import { optionText } from '../filter-text.ts';
import type { Editing } from './read-condition.ts';

const SEARCH_PAUSE = 250;
/** A list of declared choices that is this short has no search box. */
const SHORT_LIST = 7;

interface ChecklistProps {
  editing: Editing;
  multiple: boolean;
  chosen: readonly Scalar[];
  /** Counts under these filters instead of the table's state. */
  under?: { filters?: AnyFilters };
  onChange(chosen: readonly Scalar[]): void;
}

interface OptionsProps extends ChecklistProps {
  /** Narrows declared choices, which are searched here because only the browser has their translations. */
  search: string;
  facets?: readonly FacetOption[];
}

/** A filter's values to tick, with their counts if it is faceted. What is chosen stays listed whatever is searched. */
export function Checklist(props: ChecklistProps): ReactNode {
  const { table, filter, wording } = props.editing;
  const { messages, translate } = wording;
  const [search, setSearch] = useState('');
  const declared = declaredValues(props.editing);
  const limit = table.description?.settings.limits?.searchLength;
  const { text, problem, inputProps } = useTypedText(search, setSearch, SEARCH_PAUSE, (typed) =>
    declared ? undefined : textProblem(typed, limit, wording),
  );
  const query = filter.faceted
    ? table.facetsQuery(filter.name, declared ? undefined : search.trim() || undefined, props.under)
    : undefined;
  const local = declared ? text : '';
  return (
    <div className="rc-checklist">
      {(!declared || declared.length > SHORT_LIST) && (
        <div className="rc-search">
          <Icon name="search" />
          <input
            {...inputProps}
            type="search"
            aria-label={messages.searchOptions}
            placeholder={filter.placeholder ? translate(filter.placeholder) : messages.searchPlaceholder}
            autoComplete="off"
            spellCheck={false}
          />
        </div>
      )}
      {problem && (
        <p className="rc-filter-problem" role="alert">
          {problem}
        </p>
      )}
      {query ? <FetchedOptions {...props} search={local} query={query} /> : <Options {...props} search={local} />}
    </div>
  );
}

function declaredValues({ filter }: Editing): Scalar[] | undefined {
  return filter.choices?.map(({ value }) => value) ?? (filter.operand === 'boolean' ? [true, false] : undefined);
}

function FetchedOptions({ query, ...props }: OptionsProps & { query: FacetsQuery }): ReactNode {
  const { messages } = props.editing.wording;
  const { data, isError, isPending, isPlaceholderData, refetch } = useQuery({
    ...query,
    ...resending(useQueryClient(), query.queryKey),
    placeholderData: keepPreviousData,
  });
  const isEmpty = data?.options.length === 0 && !declaredValues(props.editing);
  return (
    <div aria-busy={isPending || isPlaceholderData}>
      {(data || declaredValues(props.editing)) && <Options {...props} facets={data?.options} />}
      <p className="rc-filter-note" role="status">
        {isEmpty ? messages.noOptions : isPending && !declaredValues(props.editing) && messages.loading}
      </p>
      {isError && (
        <p className="rc-filter-problem" role="alert">
          {messages.optionsError}{' '}
          <button type="button" className="rc-button" data-variant="link" onClick={() => void refetch()}>
            {messages.retry}
          </button>
        </p>
      )}
    </div>
  );
}

function Options({ editing, multiple, chosen, onChange, search, facets }: OptionsProps): ReactNode {
  const { filter, wording } = editing;
  const name = useId();
  const found = new Map(facets?.map((option) => [scalarKey(option.value), option]));
  const chosenKeys = new Set(chosen.map(scalarKey));
  const declared = declaredValues(editing);
  const values = [...(declared ?? []), ...(facets ?? []).map(({ value }) => value), ...chosen];
  const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
  const options = [...new Map(values.map((value) => [scalarKey(value), value]))]
    .map(([key, value]) => ({
      key,
      value,
      label: optionText(filter, value, { ...wording, labelOf: () => found.get(key)?.label }),
    }))
    .filter(({ key, label }) => chosenKeys.has(key) || fold(label).includes(fold(search)));
  const toggle = (key: string, value: Scalar): void => {
    if (!multiple) onChange([value]);
    else onChange(chosenKeys.has(key) ? chosen.filter((one) => scalarKey(one) !== key) : [...chosen, value]);
  };
  if (options.length === 0) {
    return declared ? (
      <p className="rc-filter-note" role="status">
        {wording.messages.noOptions}
      </p>
    ) : null;
  }
  return (
    <fieldset className="rc-options" aria-label={wording.translate(filter.label)}>
      {options.map(({ key, value, label }) => (
        <label key={key} className="rc-option">
          <input
            type={multiple ? 'checkbox' : 'radio'}
            name={name}
            checked={chosenKeys.has(key)}
            onChange={() => toggle(key, value)}
          />
          <span>{label}</span> {facets && <small>{wording.formats.number(found.get(key)?.count ?? 0)}</small>}
        </label>
      ))}
    </fieldset>
  );
}
