import type { ColumnDescription, Sort } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import type { FilteredTable } from '../filtered-table.ts';
import { useEditorWording } from '../use-editor-wording.ts';

interface SortFieldsProps {
  table: FilteredTable;
  columns: readonly ColumnDescription[];
}

/** A column and a direction for each key of the sort, for a table that shows no header. */
export function SortFields({ table, columns }: SortFieldsProps): ReactNode {
  const { messages, translate } = useEditorWording(table);
  const asked = table.state.sort?.length ? table.state.sort : (table.description?.settings.sort ?? []);
  // A default sort may use a field that a request is not allowed to name.
  const sort = asked.filter(({ id }) => columns.some((column) => column.id === id));
  const setKey = (index: number, key: Sort): void => {
    const next = key.id
      ? sort.toSpliced(index, 1, key).filter((one) => one === key || one.id !== key.id)
      : sort.slice(0, index);
    table.update({ sort: next.length > 0 ? next : undefined });
  };
  return (sort.length > 0 ? sort : [{ id: '' }]).map(({ id, desc = false }: Sort, index) => {
    const label = index === 0 ? messages.sheetSortBy : messages.sheetThenBy;
    return (
      // biome-ignore lint/suspicious/noArrayIndexKey: a select must keep the focus when its column changes
      <div key={index} className="rc-field">
        <b aria-hidden="true">{label}</b>
        <div className="rc-range">
          <select aria-label={label} value={id} onChange={(event) => setKey(index, { id: event.target.value, desc })}>
            <option value="">{messages.sheetDefaultOrder}</option>
            {columns.map((column) => (
              <option key={column.id} value={column.id}>
                {translate(column.label)}
              </option>
            ))}
          </select>
          {id && (
            <select
              aria-label={messages.sheetDirection}
              value={desc ? 'desc' : 'asc'}
              onChange={(event) => setKey(index, { id, desc: event.target.value === 'desc' })}
            >
              <option value="asc">{messages.sheetAscending}</option>
              <option value="desc">{messages.sheetDescending}</option>
            </select>
          )}
        </div>
      </div>
    );
  });
}
