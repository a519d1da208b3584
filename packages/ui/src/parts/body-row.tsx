import type { ColumnDescription } from '@rowcall/tables/protocol';
import { memo, type NamedExoticComponent } from 'react';
import { drawCell } from '../cells/cell-kinds.tsx';
import { useLocale } from '../locale/table-locale.tsx';

interface BodyRowProps {
  row: object;
  columns: readonly ColumnDescription[];
  timeZone: string;
}

/** Takes plain data rather than the table, so that it is drawn again only when its own row changes. */
export const BodyRow: NamedExoticComponent<BodyRowProps> = memo(function BodyRow({ row, columns, timeZone }) {
  const locale = useLocale();
  return (
    <tr>
      {columns.map((column) => (
        <td key={column.name} data-column={column.name} data-kind={column.kinds.join(' ')} data-align={column.align}>
          {drawCell(Reflect.get(row, column.name), { ...locale, column, timeZone })}
        </td>
      ))}
    </tr>
  );
});
