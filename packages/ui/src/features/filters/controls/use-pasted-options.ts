import type { AnyFilters, Scalar } from '@rowcall/tables/protocol';
import { useEffect, useEffectEvent, useState } from 'react';
import { foldText } from '../../../base/parsing/fold-text.ts';
import { splitCells, splitList, takingInsertions } from '../../../base/parsing/pasted-cells.ts';
import { scalarKey } from '../../../model/conditions/filter-state.ts';
import { valueText } from '../filter-text.ts';
import { declaredValues, type OptionsProps } from './options.tsx';

/** Each item that the server has to look up costs a call. */
const MAX_LOOKUPS = 25;

/**
 * Handlers for a checklist's search box. A pasted list ticks the options that it names, and leaves the other items in the
 * box. A text that names an option as a whole, as "Smith, John" may, is only searched for.
 */
export function usePastedOptions(
  { editing, multiple, chosen, onChange }: Omit<OptionsProps, 'search'>,
  under: { filters?: AnyFilters } | undefined,
  setSearch: (text: string) => void,
): ReturnType<typeof takingInsertions> {
  const { table, filter, wording } = editing;
  const declared = declaredValues(editing);
  const [pasted, setPasted] = useState<{ text: string; items: string[] }>();
  const find = useEffectEvent(async (item: string, signal: AbortSignal): Promise<Scalar | undefined> => {
    const options =
      declared?.map((value) => ({ value, label: valueText(filter, value, wording) })) ??
      // An item that cannot be looked up stays in the box, whose own search then tells of the failure.
      (
        await table
          .facetsQuery(filter.name, item, under)
          ?.queryFn({ signal })
          .catch(() => undefined)
      )?.options;
    const named = options?.filter(({ label }) => foldText(label) === foldText(item));
    return (named?.find(({ label }) => label === item) ?? named?.[0])?.value;
  });
  const settle = useEffectEvent((text: string, items: string[], [whole, ...values]: (Scalar | undefined)[]) => {
    const named = values.filter((value) => value !== undefined);
    if (whole !== undefined || named.length === 0) return setSearch(text);
    onChange([...new Map([...chosen, ...named].map((value) => [scalarKey(value), value])).values()]);
    setSearch(items.filter((_, index) => values[index] === undefined).join(', '));
  });
  useEffect(() => {
    if (!pasted) return;
    const { text, items } = pasted;
    const reading = new AbortController();
    void Promise.all([text, ...items].map((item) => find(item, reading.signal))).then(
      (values) => reading.signal.aborted || settle(text, items, values),
    );
    return () => reading.abort();
  }, [pasted]);
  return takingInsertions((text) => {
    const cells = splitCells(text);
    const items = cells.length > 1 ? cells : splitList(text);
    if (!multiple || items.length < 2 || (!declared && items.length > MAX_LOOKUPS)) return false;
    setPasted({ text: cells.join(', '), items });
    return true;
  });
}
