import type { AnyFilters, TableFacets } from '@rowcall/tables/protocol';
import { keepPreviousData, useQuery, useQueryClient } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { plainReason } from '../../../base/failures/plain-reason.ts';
import { Icon } from '../../../base/icons/icon.tsx';
import { useTypedText } from '../../../base/inputs/use-typed-text.ts';
import { textProblem } from '../../../model/conditions/check-limits.ts';
import type { FacetsQuery } from '../../../model/table-model.ts';
import { resending } from '../../../model/trpc/resending.ts';
import { declaredValues, Options, type OptionsProps } from './options.tsx';
import { usePastedOptions } from './use-pasted-options.ts';

const SEARCH_PAUSE = 250;
/** A list of declared choices that is this short has no search box. */
const SHORT_LIST = 7;

interface ChecklistProps extends Omit<OptionsProps, 'search' | 'facets'> {
  /** Counts under these filters instead of the table's state. */
  under?: { filters?: AnyFilters };
}

/** A filter's values to tick, with their counts if it is faceted. What is chosen stays listed whatever is searched. */
export function Checklist(props: ChecklistProps): ReactNode {
  const { table, filter, wording } = props.editing;
  const { messages, translate } = wording;
  const [search, setSearch] = useState('');
  const declared = declaredValues(props.editing);
  const limit = table.description?.settings.limits?.searchLength;
  const { text, problem, submit, inputProps } = useTypedText(search, setSearch, SEARCH_PAUSE, (typed) =>
    declared ? undefined : textProblem(typed, limit, wording),
  );
  const query = filter.faceted
    ? table.facetsQuery(filter.name, declared ? undefined : search.trim() || undefined, props.under)
    : undefined;
  const pasting = usePastedOptions(props, props.under, submit);
  return (
    <div className="rc-checklist">
      {(!declared || declared.length > SHORT_LIST) && (
        <div className="rc-search">
          <Icon name="search" />
          <input
            {...inputProps}
            {...pasting}
            type="search"
            aria-label={messages.searchOptions}
            placeholder={filter.placeholder ? translate(filter.placeholder) : messages.searchOptions}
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
      {query ? (
        <FetchedOptions {...props} search={text} asked={search} query={query} />
      ) : (
        <Options {...props} search={text} />
      )}
    </div>
  );
}

function FetchedOptions({ query, asked, ...props }: OptionsProps & { query: FacetsQuery; asked: string }): ReactNode {
  const { messages } = props.editing.wording;
  const { data, error, isPending, isPlaceholderData, refetch } = useQuery({
    ...query,
    ...resending(useQueryClient(), query.queryKey),
    placeholderData: keepPreviousData,
  });
  // The last options stay through a slow or a failed load.
  const [answer, setAnswer] = useState<{ data: TableFacets; asked: string }>();
  if (data && !isPlaceholderData && (data !== answer?.data || asked !== answer.asked)) setAnswer({ data, asked });
  const isDeclared = declaredValues(props.editing) !== undefined;
  const note = isPending && !answer ? messages.loading : data?.options.length === 0 && messages.noOptions;
  return (
    <div aria-busy={isPending || isPlaceholderData}>
      {(answer || error || isDeclared) && (
        <Options {...props} facets={answer?.data.options} search={isDeclared ? props.search : (answer?.asked ?? '')} />
      )}
      <p className="rc-filter-note" role="status">
        {!isDeclared && note}
      </p>
      {error && (
        <p className="rc-filter-problem" role="alert">
          {messages.optionsError} {plainReason(error, messages)}{' '}
          <button type="button" className="rc-button" data-variant="link" onClick={() => void refetch()}>
            {messages.retry}
          </button>
        </p>
      )}
    </div>
  );
}
