import type { FilterValue, Operator } from '@rowcall/tables/protocol';
import { keepPreviousData, useQuery, useQueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { plainReason } from '../../../base/failures/plain-reason.ts';
import { useLocaleWith } from '../../../base/locale/use-locale.ts';
import { englishHistogramMessages } from '../../../base/locale/words/histogram.ts';
import type { FacetsQuery } from '../../../model/table-model.ts';
import { resending } from '../../../model/trpc/resending.ts';
import { HistogramChart } from '../histogram/histogram-chart.tsx';
import { type Condition, toConditions } from './condition.ts';
import { type Editing, readCondition } from './read-condition.ts';

interface FilterHistogramProps {
  editing: Editing;
  query: FacetsQuery;
  conditions: readonly Condition[];
  onChange(conditions: readonly Condition[], typed: boolean): void;
}

/** How a filter's values are spread under the other filters. It has one height while it loads, fails or has no bars. */
export function FilterHistogram({ editing, query, conditions, onChange }: FilterHistogramProps): ReactNode {
  const { filter } = editing;
  const wording = {
    ...editing.wording,
    ...useLocaleWith({ ...editing.wording.messages, ...englishHistogramMessages }),
  };
  const { messages, translate } = wording;
  const { data, error, isPending, isPlaceholderData, refetch } = useQuery({
    ...query,
    ...resending(useQueryClient(), query.queryKey),
    placeholderData: keepPreviousData,
  });
  const bars = data?.histogram ?? [];
  const readings = conditions.map((condition) => readCondition(editing, condition, filter.operators));
  const values = readings.map((reading) => ('value' in reading ? reading.value : {}));

  const setRange = (range: FilterValue, byKey: boolean): void => {
    const isAllowed = Object.keys(range).every((operator) => filter.operators.includes(operator as Operator));
    const closed = { between: [range.gte ?? bars[0]?.from, range.lte ?? bars.at(-1)?.to] } as FilterValue;
    // Exclusions still make sense beside a range. Any other condition would contradict it or narrow it unseen.
    const exclusions = conditions.filter((_, index) => {
      const { ne, notIn, isNull } = values[index] ?? {};
      return ne !== undefined || notIn !== undefined || isNull === false;
    });
    onChange([...toConditions(filter, isAllowed ? range : closed, wording), ...exclusions], byKey);
  };
  return (
    <fieldset
      className="rc-histogram"
      aria-label={messages.histogramOf(translate(filter.label))}
      aria-busy={isPending || isPlaceholderData}
    >
      {bars.length > 0 ? (
        <HistogramChart {...{ filter, bars, wording }} value={Object.assign({}, ...values)} onChange={setRange} />
      ) : error ? (
        <p className="rc-histogram-note" role="alert">
          {messages.histogramError} {plainReason(error, messages)}{' '}
          <button type="button" className="rc-button" data-variant="link" onClick={() => void refetch()}>
            {messages.retry}
          </button>
        </p>
      ) : (
        <p className="rc-histogram-note">{isPending ? messages.loading : messages.histogramEmpty}</p>
      )}
    </fieldset>
  );
}
