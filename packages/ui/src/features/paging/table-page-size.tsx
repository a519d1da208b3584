'use client';

import type { ReactNode } from 'react';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishGroupFooterMessages } from '../../base/locale/words/group-footer.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import type { PartProps } from '../../model/table-model.ts';

export interface PageSizeProps {
  /** The sizes on offer, besides the table's own and the current one. Default: 10, 25, 50 and 100. */
  pageSizes?: readonly number[];
}

/**
 * Chooses how many rows a page has.
 *
 * @example
 * <TablePageSize table={table} pageSizes={[25, 100]} />
 */
export function TablePageSize<Row extends Keyed>(props: PartProps<Row> & PageSizeProps): ReactNode {
  const { table, pageSizes = [10, 25, 50, 100] } = props;
  const { messages, formats } = useLocaleWith(englishGroupFooterMessages);
  const settings = table.description?.settings;
  if (!settings) return null;
  const sizes = [...new Set([...pageSizes, settings.pageSize, table.paging.pageSize])]
    .filter((size) => size <= settings.maxPageSize)
    .sort((a, b) => a - b);
  return (
    <label className="rc-page-size">
      <span>{table.groups ? messages.groupsPerPage : messages.pageSize}</span>
      <select
        value={table.paging.pageSize}
        onChange={(event) => table.update({ pageSize: Number(event.target.value) })}
      >
        {sizes.map((size) => (
          <option key={size} value={size}>
            {formats.number(size)}
          </option>
        ))}
      </select>
    </label>
  );
}
