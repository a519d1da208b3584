import type { AnyRow, CheckboxColumn, ColumnDescription } from '@rowcall/tables/protocol';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { useLocale } from '../locale/use-locale.ts';
import type { SelectionStore } from './selection-store.ts';
import { useSelected } from './use-selection.ts';

interface CheckboxProps {
  selection: SelectionStore;
  checkbox: CheckboxColumn;
  index: number;
}

export function PageCheckbox({
  selection,
  checkbox,
  index,
  rows,
}: CheckboxProps & { rows: readonly AnyRow[] }): ReactNode {
  const { messages } = useLocale();
  const ticked = useSelected(selection, (store) => rows.filter((row) => store.has(row, index)).length);
  const all = ticked > 0 && ticked === rows.length;
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.indeterminate = ticked > 0 && !all;
  });
  return (
    <th scope="col" className="rc-select">
      <label>
        <input
          ref={input}
          type="checkbox"
          aria-label={named(messages.selectPage, checkbox)}
          checked={all}
          disabled={rows.length === 0}
          onChange={() => selection.set(rows, !all, index)}
        />
        {checkbox.label}
      </label>
    </th>
  );
}

interface RowCheckboxProps extends CheckboxProps {
  row: AnyRow;
  columns: readonly ColumnDescription[];
  onToggle(row: AnyRow, column: number, range: boolean): void;
}

/** Subscribes by itself, so that a tick draws nothing but this checkbox again. */
export function RowCheckbox({ selection, checkbox, index, row, columns, onToggle }: RowCheckboxProps): ReactNode {
  const { messages } = useLocale();
  const checked = useSelected(selection, (store) => store.has(row, index));
  const text = columns.find(({ kinds, name }) => kinds.includes('text') && row[name]);
  return (
    <td className="rc-select">
      <label>
        <input
          type="checkbox"
          aria-label={named(messages.selectRow(text ? String(row[text.name]) : null), checkbox)}
          checked={checked}
          // React reports a checkbox's change from its click, which knows the modifier keys.
          onChange={({ nativeEvent }) =>
            onToggle(row, index, 'shiftKey' in nativeEvent && nativeEvent.shiftKey === true)
          }
        />
      </label>
    </td>
  );
}

function named(name: string, { label }: CheckboxColumn): string {
  return label ? `${name} (${label})` : name;
}
