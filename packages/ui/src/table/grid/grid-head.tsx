import type { AnyRow } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import { useClassName } from '../../base/provider/class-names.ts';
import type { ListedColumn } from '../../features/columns/listed-columns.ts';
import type { Cells } from '../../features/columns/place-cells.ts';
import { useColumnDrag } from '../../features/columns/use-column-drag.ts';
import { rowsOnShow } from '../../model/rows-on-show.ts';
import type { PartProps } from '../../model/table-model.ts';
import { PageCheckbox } from './checkboxes.tsx';
import { HeaderCell, type HeaderOptions } from './header-cell.tsx';

interface GridHeadProps extends PartProps<AnyRow>, HeaderOptions {
  cells: Cells;
  columns: readonly ListedColumn[];
}

export function GridHead({ cells, columns, ...header }: GridHeadProps): ReactNode {
  const { selection, paging } = header.table;
  const dragOf = useColumnDrag('inline');
  const { messages } = useLocale();
  const className = useClassName();
  return (
    <thead className={className('head')}>
      <tr aria-rowindex={paging.mode === 'infinite' ? 1 : undefined}>
        {cells.checkboxes.map((cell, index) => (
          <PageCheckbox
            key={cell.checkbox.parameter}
            {...cell}
            {...{ selection, index }}
            rows={rowsOnShow(header.table)}
          />
        ))}
        {cells.expander && (
          <th scope="col" className="rc-expander" {...cells.expander}>
            <span className="rc-unseen">{messages.details}</span>
          </th>
        )}
        {columns.map((arranged, index) => (
          <HeaderCell
            key={arranged.column.name}
            {...header}
            {...arranged}
            columns={columns}
            drag={header.hasMenus ? dragOf(arranged.headless) : undefined}
            index={index}
            attributes={cells.columns[index]?.attributes}
          />
        ))}
        {cells.actions && (
          <th scope="col" className="rc-row-actions" {...cells.actions}>
            <span className="rc-unseen">{messages.actions}</span>
          </th>
        )}
      </tr>
    </thead>
  );
}
