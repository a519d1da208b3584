'use client';

import type { ReactNode } from 'react';
import { type Locale, useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishGroupFooterMessages, type GroupFooterMessages } from '../../base/locale/words/group-footer.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { countOnShow } from '../../model/rows-on-show.ts';
import type { Paging } from '../../model/state/paging.ts';
import type { PartProps } from '../../model/table-model.ts';

/**
 * "1–25 of 3,000,000", announced when it changes. Until the count arrives "1–25", or "1–25 of 10,000+".
 *
 * @example
 * <TableSummary table={table} />
 */
export function TableSummary<Row extends Keyed>({ table }: PartProps<Row>): ReactNode {
  const { status, rows, paging, totalsError, refresh } = table;
  const locale = useLocaleWith(englishGroupFooterMessages);
  return (
    <>
      <p className="rc-summary" role="status">
        {status === 'loading'
          ? locale.messages.loading
          : countOnShow(table) > 0 || status !== 'error'
            ? summarise(paging, rows.length, table.groups !== undefined, locale)
            : null}
      </p>
      {totalsError && status !== 'error' && (
        <p className="rc-totals-error" role="alert">
          {locale.messages.totalsError}
          <button type="button" className="rc-button" data-variant="outline" onClick={refresh}>
            {locale.messages.retry}
          </button>
        </p>
      )}
    </>
  );
}

function summarise(
  { count, range }: Paging,
  shown: number,
  isGrouped: boolean,
  { messages, formats }: Locale & { messages: GroupFooterMessages },
): string {
  const total = count && (count.exact ? formats.number(count.value) : messages.atLeast(formats.number(count.value)));
  if (!range) return messages.rowCount(total ?? formats.number(shown));
  if (isGrouped && total) return messages.groupRange(formats.number(range.from), formats.number(range.to), total);
  // "1–25 of 25+" would say nothing that the range does not.
  const saysMore = count && (count.exact || count.value > range.to);
  return messages.range(formats.number(range.from), formats.number(range.to), saysMore ? total : null);
}
