import type { AnyRow, CheckboxColumn } from '@rowcall/tables/protocol';
import { type ReactNode, useContext, useLayoutEffect, useRef } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import type { CellAttributes } from '../../features/columns/place-cells.ts';
import type { SelectionStore } from '../../model/selection/selection-store.ts';
import { useSelected } from '../../model/selection/use-selection.ts';
import { AreRowsOutgoing } from './outgoing-rows.ts';

interface CheckboxProps {
  selection: SelectionStore;
  checkbox: CheckboxColumn;
  index: number;
  attributes: CellAttributes;
}

export function PageCheckbox({
  selection,
  checkbox,
  index,
  attributes,
  rows,
}: CheckboxProps & { rows: readonly AnyRow[] }): ReactNode {
  const { messages, translate } = useLocale();
  const ticked = useSelected(selection, (store) => rows.filter((row) => store.has(row, index)).length);
  const isOutgoing = useContext(AreRowsOutgoing);
  const all = ticked > 0 && ticked === rows.length;
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.indeterminate = ticked > 0 && !all;
  });
  return (
    <th scope="col" className="rc-select" {...attributes}>
      <label data-label={messages.selectPage}>
        <input
          ref={input}
          type="checkbox"
          aria-label={named(messages.selectPage, checkbox, translate)}
          checked={all}
          disabled={isOutgoing || rows.length === 0}
          onChange={() => selection.set(rows, !all, index)}
        />
        {checkbox.label && translate(checkbox.label)}
      </label>
    </th>
  );
}

interface RowCheckboxProps extends CheckboxProps {
  row: AnyRow;
  rowName: string | null;
  onToggle(row: AnyRow, column: number, range: boolean): void;
}

/** Subscribes by itself, so that a tick draws nothing but this checkbox again. */
export function RowCheckbox(props: RowCheckboxProps): ReactNode {
  const { selection, checkbox, index, attributes, row, rowName, onToggle } = props;
  const { messages, translate } = useLocale();
  const checked = useSelected(selection, (store) => store.has(row, index));
  const isOutgoing = useContext(AreRowsOutgoing);

  return (
    <td className="rc-select" {...attributes}>
      <label>
        <input
          type="checkbox"
          aria-label={named(messages.selectRow(rowName), checkbox, translate)}
          checked={checked}
          disabled={isOutgoing}
          // React reports a checkbox's change from its click, which knows the modifier keys.
          onChange={({ nativeEvent }) =>
            onToggle(row, index, 'shiftKey' in nativeEvent && nativeEvent.shiftKey === true)
          }
        />
      </label>
    </td>
  );
}

function named(name: string, { label }: CheckboxColumn, translate: (text: string) => string): string {
  return label ? `${name} (${translate(label)})` : name;
}
