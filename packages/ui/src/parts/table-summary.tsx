'use client';

import type { ReactNode } from 'react';
import { type Locale, useLocale } from '../locale/table-locale.tsx';
import type { Paging } from '../table/paging.ts';
import type { PartProps } from '../table/table-model.ts';
import type { Keyed } from '../trpc/inference.ts';

/** "1–25 of 3,000,000", announced when it changes. A count that is not exact reads "10,000+". */
export function TableSummary<Row extends Keyed>({ table: { status, paging } }: PartProps<Row>): ReactNode {
  const locale = useLocale();
  return (
    <p className="rc-summary" role="status">
      {status === 'loading' ? locale.messages.loading : status !== 'error' && summarise(paging, locale)}
    </p>
  );
}

function summarise({ count, range }: Paging, { messages, formats }: Locale): string | null {
  const total = count && (count.exact ? formats.number(count.value) : messages.atLeast(formats.number(count.value)));
  if (range) return messages.range(formats.number(range.from), formats.number(range.to), total);
  return total && messages.rowCount(total);
}
