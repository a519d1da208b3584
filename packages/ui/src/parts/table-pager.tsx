'use client';

import type { ReactNode } from 'react';
import { useLocale } from '../locale/use-locale.ts';
import type { Position } from '../table/paging.ts';
import type { PartProps } from '../table/table-model.ts';
import type { Keyed } from '../trpc/inference.ts';
import { Icon, type IconName } from './icon.tsx';
import { pageNumbers } from './page-numbers.ts';

/** Numbered pages with first and last. A table that does not count gets previous and next. */
export function TablePager<Row extends Keyed>({ table }: PartProps<Row>): ReactNode {
  const { messages, formats } = useLocale();
  const { page, pageCount, count, previous, next } = table.paging;
  if (!table.page) return null;

  const step = (icon: IconName, label: string, position: Position | null): ReactNode => (
    // `disabled` would drop the focus of a person who has just reached an end by keyboard.
    <button
      type="button"
      className="rc-button"
      aria-label={label}
      aria-disabled={position === null}
      onClick={() => position && table.update(position)}
    >
      <Icon name={icon} />
    </button>
  );
  const numbers = page === null ? [] : pageCount === null ? [page] : pageNumbers(page, pageCount);
  return (
    <nav className="rc-pager" aria-label={messages.pagination}>
      {count && step('first', messages.firstPage, previous && { page: 1 })}
      {step('previous', messages.previousPage, previous)}
      {numbers.map((number) =>
        typeof number === 'string' ? (
          <span key={number} className="rc-page" aria-hidden="true">
            …
          </span>
        ) : (
          <button
            key={number}
            type="button"
            className="rc-button rc-page"
            aria-label={messages.page(formats.number(number))}
            aria-current={number === page ? 'page' : undefined}
            onClick={() => table.update({ page: number })}
          >
            {formats.number(number)}
          </button>
        ),
      )}
      {step('next', messages.nextPage, next)}
      {count && step('last', messages.lastPage, next && pageCount !== null ? { page: pageCount } : null)}
    </nav>
  );
}
