import type { ColumnDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { useLocale } from '../locale/table-locale.tsx';
import type { PartProps } from '../table/table-model.ts';
import type { Keyed } from '../trpc/inference.ts';
import { Icon } from './icon.tsx';

const ariaSort = { asc: 'ascending', desc: 'descending' } as const;

export function HeaderCell<Row extends Keyed>(props: PartProps<Row> & { column: ColumnDescription }): ReactNode {
  const { table, column } = props;
  const { messages, formats } = useLocale();
  const headless = table.instance.getColumn(column.id);
  const direction = headless?.getIsSorted() || undefined;
  return (
    <th scope="col" data-column={column.name} data-align={column.align} aria-sort={direction && ariaSort[direction]}>
      {headless?.getCanSort() ? (
        <button
          type="button"
          className="rc-sort"
          title={messages.sortHint}
          onClick={(event) => headless.toggleSorting(undefined, event.shiftKey)}
        >
          {column.label}
          <Icon name={direction ?? 'unsorted'} />
          {direction && table.instance.state.sorting.length > 1 && (
            <span className="rc-sort-rank" aria-hidden="true" data-rank={formats.number(headless.getSortIndex() + 1)} />
          )}
        </button>
      ) : (
        column.label
      )}
    </th>
  );
}
