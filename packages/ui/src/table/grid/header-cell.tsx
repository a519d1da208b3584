import type { AnyRow } from '@rowcall/tables/protocol';
import { type ReactNode, useId } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import { useClassName } from '../../base/provider/class-names.ts';
import { useRegistry } from '../../base/provider/registry.ts';
import { Render } from '../../base/provider/render.tsx';
import type { HeaderProps } from '../../base/provider/renderer-types.ts';
import { lookUp } from '../../base/values/look-up.ts';
import { ColumnLabel, drawByKind } from '../../features/cells/draw-heading.tsx';
import { ColumnResizer, type Resizing } from '../../features/columns/column-resizer.tsx';
import { HeaderMenuButton } from '../../features/columns/header-menu-button.tsx';
import type { ListedColumn } from '../../features/columns/listed-columns.ts';
import type { CellAttributes } from '../../features/columns/place-cells.ts';
import type { DragProps } from '../../features/columns/use-column-drag.ts';
import type { FilterLayout } from '../../features/filters/filter-layout.ts';
import { HeaderFilter } from '../../features/filters/header-filter.tsx';
import type { PartProps } from '../../model/table-model.ts';
import { instanceOf } from '../../model/table-model.ts';
import type { HeaderOverrides } from './override-types.ts';

const ariaSort = { asc: 'ascending', desc: 'descending' } as const;

export interface HeaderOptions extends HeaderOverrides<AnyRow> {
  filterLayout: FilterLayout;
  hasMenus: boolean;
  resizing: Resizing | undefined;
}

interface HeaderCellProps extends PartProps<AnyRow>, HeaderOptions, ListedColumn {
  columns: readonly ListedColumn[];
  drag: DragProps | undefined;
  index: number;
  attributes: CellAttributes | undefined;
}

export function HeaderCell(props: HeaderCellProps): ReactNode {
  const { table, column, pinned, width, index, attributes, filterLayout, resizing, headerRenderers, renderHeader } =
    props;
  const { headless, columns, drag, hasMenus } = props;
  const instance = instanceOf(table);
  const { messages, formats, translate } = useLocale();
  const className = useClassName();
  const labelId = useId();
  const label = translate(column.label);
  // After a failure, the rows on show may be in another order.
  const direction = (!(table.error && table.isOutdated) && headless.getIsSorted()) || null;
  const onSort: HeaderProps['onSort'] = (sortKey = column.id, { add = false } = {}) => {
    const sorted = instance.getColumn(sortKey);
    if (sorted?.getCanSort()) sorted.toggleSorting(undefined, add);
  };
  const builtIn = (): ReactNode =>
    headless.getCanSort() ? (
      <button
        type="button"
        className="rc-sort"
        title={messages.sortHint}
        onClick={(event) => onSort(column.id, { add: event.shiftKey })}
      >
        <span>
          <ColumnLabel column={column} />
        </span>
        <Icon name={direction ?? 'unsorted'} />
        {direction && instance.state.sorting.length > 1 && (
          <span className="rc-sort-rank" aria-hidden="true" data-rank={formats.number(headless.getSortIndex() + 1)} />
        )}
      </button>
    ) : (
      <ColumnLabel column={column} />
    );
  const own = lookUp(headerRenderers, column.name);
  const renderer = own ?? renderHeader;
  const { kindHeaders } = useRegistry();
  const about = { column, index, sortState: { active: direction !== null, direction }, onSort };
  const defaultRender = (): ReactNode => drawByKind(kindHeaders, about, builtIn);
  const header = { ...about, defaultRender };
  return (
    // Named by its label alone, or every cell would be announced with the names of the header's controls.
    <th
      scope="col"
      className={className('headerCell', column.headerClassName)}
      aria-labelledby={labelId}
      aria-sort={direction ? ariaSort[direction] : undefined}
      {...attributes}
      {...drag?.target}
    >
      <div className="rc-header" {...drag?.handle}>
        <div id={labelId} className="rc-header-label">
          {renderer ? <Render key={own ? 'column' : 'table'} renderer={renderer} props={header} /> : defaultRender()}
        </div>
        <HeaderFilter table={table} column={column} layout={filterLayout} />
        {hasMenus && <HeaderMenuButton {...{ table, columns, index, label }} />}
      </div>
      {resizing && <ColumnResizer id={column.id} {...{ label, pinned, width, resizing }} />}
    </th>
  );
}
