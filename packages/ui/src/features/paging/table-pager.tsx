'use client';

import type { KeyboardEvent, ReactNode } from 'react';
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

/**
 * By `paging.mode`: numbered pages, previous and next, or "Load more". First and last need a table that counts.
 *
 * @example
 * <TablePager table={table} />
 */
export function TablePager<Row extends Keyed>({ table, label }: PartProps<Row> & PagerProps): ReactNode {
  const { messages, formats } = useLocale();
  const className = useClassName();
  const { mode, page, pageCount, count, previous, next } = table.paging;
  if (!table.page) return null;
  if (mode === 'infinite') {
    if ((table.groups ?? table.rows).length === 0) return null;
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
      tabIndex={icon === 'next' || (icon === 'previous' && position) ? 0 : -1}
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
      onKeyDown={moveAmongButtons}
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
            tabIndex={-1}
            aria-current={number === table.page?.page ? 'page' : undefined}
            data-pending={number === page && number !== table.page?.page ? '' : undefined}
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

/** Tab stops at "Previous page" and "Next page". The arrow keys, Home and End reach the other buttons. */
function moveAmongButtons(event: KeyboardEvent<HTMLElement>): void {
  const buttons = [...event.currentTarget.querySelectorAll('button')].filter(
    (button) => button.checkVisibility?.() !== false,
  );
  const at = buttons.indexOf(event.target as HTMLButtonElement);
  const right = getComputedStyle(event.currentTarget).direction === 'rtl' ? -1 : 1;
  const to = { ArrowLeft: at - right, ArrowRight: at + right, Home: 0, End: buttons.length - 1 }[event.key];
  if (to === undefined || event.altKey || event.metaKey) return;
  event.preventDefault();
  buttons[to]?.focus();
}
