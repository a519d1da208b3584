import type { AnyRow, ColumnDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { useLocale } from '../locale/use-locale.ts';
import type { HeaderOverrides, HeaderProps } from '../overrides/override-types.ts';
import { Render } from '../overrides/render.tsx';
import { lookUp } from '../provider/look-up.ts';
import type { PartProps } from '../table/table-model.ts';
import type { Keyed } from '../trpc/inference.ts';
import { columnAttributes } from './column-attributes.ts';
import { Icon } from './icon.tsx';

const ariaSort = { asc: 'ascending', desc: 'descending' } as const;

interface HeaderCellProps extends HeaderOverrides<AnyRow> {
  column: ColumnDescription;
  index: number;
}

export function HeaderCell<Row extends Keyed>(props: PartProps<Row> & HeaderCellProps): ReactNode {
  const { table, column, index, headerRenderers, renderHeader } = props;
  const { messages, formats } = useLocale();
  const headless = table.instance.getColumn(column.id);
  const direction = headless?.getIsSorted() || null;
  const onSort: HeaderProps['onSort'] = (sortKey = column.id, { add = false } = {}) => {
    const sorted = table.instance.getColumn(sortKey);
    if (sorted?.getCanSort()) sorted.toggleSorting(undefined, add);
  };
  const defaultRender = (): ReactNode =>
    headless?.getCanSort() ? (
      <button
        type="button"
        className="rc-sort"
        title={messages.sortHint}
        onClick={(event) => onSort(column.id, { add: event.shiftKey })}
      >
        {column.label}
        <Icon name={direction ?? 'unsorted'} />
        {direction && table.instance.state.sorting.length > 1 && (
          <span className="rc-sort-rank" aria-hidden="true" data-rank={formats.number(headless.getSortIndex() + 1)} />
        )}
      </button>
    ) : (
      column.label
    );
  const own = lookUp(headerRenderers, column.name);
  const renderer = own ?? renderHeader;
  const header = { column, index, sortState: { active: direction !== null, direction }, onSort, defaultRender };
  return (
    <th
      scope="col"
      className={column.headerClassName}
      aria-sort={direction ? ariaSort[direction] : undefined}
      {...columnAttributes(column)}
    >
      {renderer ? <Render key={own ? 'column' : 'table'} renderer={renderer} props={header} /> : defaultRender()}
    </th>
  );
}
