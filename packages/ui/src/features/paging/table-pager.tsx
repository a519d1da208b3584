'use client';

import type { ReactNode } from 'react';
import { Icon, type IconName } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import { useClassName } from '../../base/provider/class-names.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import type { Position } from '../../model/state/paging.ts';
import type { PartProps } from '../../model/table-model.ts';
import { pageNumbers } from './page-numbers.ts';

interface PagerProps {
  /** The table's name, which tells this pager from another on the page. */
  label?: string;
}

/** By `paging.mode`: numbered pages, previous and next, or "Load more". First and last need a table that counts. */
export function TablePager<Row extends Keyed>({ table, label }: PartProps<Row> & PagerProps): ReactNode {
  const { messages, formats } = useLocale();
  const className = useClassName();
  const { mode, page, pageCount, count, previous, next } = table.paging;
  if (!table.page) return null;
  if (mode === 'infinite') {
    if (table.rows.length === 0) return null;
    return (
      <div className={className('pager')} data-paging={mode}>
        <button
          type="button"
          className="rc-button"
          data-variant="outline"
          aria-disabled={!table.hasMore}
          aria-busy={table.hasMore && table.isFetching}
          onClick={() => table.hasMore && table.loadMore()}
        >
          {table.hasMore ? messages.loadMore : messages.allLoaded}
        </button>
      </div>
    );
  }

  const isNumbered = mode === 'pages';
  const prefetch = { onPointerEnter: table.prefetchNext, onFocus: table.prefetchNext };

  const step = (icon: IconName, label: string, position: Position | null): ReactNode => (
    // `disabled` would drop the focus of a person who has just reached an end by keyboard.
    <button
      type="button"
      className="rc-button"
      aria-label={label}
      aria-disabled={position === null}
      onClick={() => position && table.update(position)}
      {...(icon === 'next' && prefetch)}
    >
      <Icon name={icon} />
    </button>
  );
  const numbers = !isNumbered || page === null ? [] : pageCount === null ? [page] : pageNumbers(page, pageCount);
  return (
    <nav
      className={className('pager')}
      data-paging={mode}
      data-numbered={isNumbered && count && pageCount !== 1 ? '' : undefined}
      aria-label={label ? `${messages.pagination}, ${label}` : messages.pagination}
    >
      {isNumbered && count && step('first', messages.firstPage, previous && { page: 1 })}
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
            {...(number === next?.page && prefetch)}
          >
            {formats.number(number)}
          </button>
        ),
      )}
      {step('next', messages.nextPage, next)}
      {isNumbered && count && step('last', messages.lastPage, next && pageCount !== null ? { page: pageCount } : null)}
    </nav>
  );
}
