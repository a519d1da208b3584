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
import type { GroupParts } from './group-parts.ts';
import { HeaderCell, type HeaderOptions } from './header-cell.tsx';

interface GridHeadProps extends PartProps<AnyRow>, HeaderOptions {
  cells: Cells;
  columns: readonly ListedColumn[];
  /** Given while groups are on show. */
  parts: GroupParts | undefined;
}

export function GridHead({ cells, columns, parts, ...header }: GridHeadProps): ReactNode {
  const { selection, paging } = header.table;
  const dragOf = useColumnDrag('inline');
  const { messages } = useLocale();
  const className = useClassName();
  return (
    <thead className={className('head')}>
      <tr aria-rowindex={paging.mode === 'infinite' ? 1 : undefined}>
        {cells.checkboxes.map((cell, index) =>
          parts && index === 0 ? (
            <parts.GroupsCheckbox key={cell.checkbox.parameter} table={header.table} attributes={cell.attributes} />
          ) : (
            <PageCheckbox
              key={cell.checkbox.parameter}
              {...cell}
              {...{ selection, index }}
              rows={rowsOnShow(header.table)}
            />
          ),
        )}
        {cells.expander && (
          <th scope="col" className="rc-expander" {...cells.expander}>
            {parts ? (
              <parts.GroupHeading table={header.table} />
            ) : (
              <span className="rc-unseen">{messages.details}</span>
            )}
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
