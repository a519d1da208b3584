import { type ReactNode, useId, useState } from 'react';
import { Icon, type IconName } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import {
  type ArrangedColumn,
  arrangeColumns,
  type ColumnChoice,
  inOrder,
} from '../../model/columns/arrange-columns.ts';
import { withEntry } from '../../model/columns/change-layout.ts';
import type { TableModel } from '../../model/table-model.ts';

export interface ColumnListProps {
  table: Pick<TableModel, 'description' | 'layout' | 'setLayout'>;
  choice: ColumnChoice;
}

/** A line for each column, of plain controls. A column moves among those that are pinned as it is. */
export function ColumnList({ table, choice }: ColumnListProps): ReactNode {
  const { layout, setLayout, description } = table;
  const { messages, formats, translate } = useLocale();
  const [announcement, announce] = useState('');
  const reasonId = useId();
  const columns = arrangeColumns(table, choice);
  const shown = columns.filter(({ visible }) => visible);

  const line = ({ column, visible, pinned }: ArrangedColumn, index: number): ReactNode => {
    const { name } = column;
    const label = translate(column.label);
    const isLast = visible && shown.length === 1;
    const toggle = (): void => {
      // A lone column may show only because no other does, and must not give way to the next.
      const lone = shown.length === 1 ? shown[0]?.column.name : undefined;
      const kept = lone === undefined ? layout : withEntry(layout, 'visibility', lone, true);
      if (!isLast) setLayout(withEntry(kept, 'visibility', name, !visible));
    };
    const move = (by: 1 | -1, icon: IconName, text: string): ReactNode => {
      const neighbour = columns[index + by];
      const other = neighbour?.pinned === pinned ? neighbour?.column.name : undefined;
      const swap = (): void => {
        if (other === undefined) return;
        // From the order without pins, so that a column that is unpinned later goes back to where it was.
        const showable = (description?.columns ?? []).filter(({ visibility }) => visibility !== 'hidden');
        const names = inOrder(showable, layout.order).map((one) => one.name);
        setLayout({ ...layout, order: names.map((one) => (one === name ? other : one === other ? name : one)) });
        announce(messages.columnMoved(label, formats.number(index + by + 1), formats.number(columns.length)));
      };
      return (
        <button
          type="button"
          className="rc-button"
          aria-label={text}
          title={text}
          aria-disabled={other === undefined}
          onClick={swap}
        >
          <Icon name={icon} />
        </button>
      );
    };
    const pin = (side: 'start' | 'end', icon: IconName, text: string): ReactNode => (
      <button
        type="button"
        className="rc-button"
        aria-label={text}
        title={text}
        aria-pressed={pinned === side}
        onClick={() => setLayout(withEntry(layout, 'pinned', name, pinned === side ? undefined : side))}
      >
        <Icon name={icon} />
      </button>
    );
    return (
      <li key={name} data-pinned={pinned}>
        <label>
          <input
            type="checkbox"
            checked={visible}
            aria-disabled={isLast || undefined}
            aria-describedby={isLast ? reasonId : undefined}
            onChange={toggle}
          />
          <span>{label}</span>
        </label>
        {move(-1, 'asc', messages.moveColumnUp(label))}
        {move(1, 'desc', messages.moveColumnDown(label))}
        {pin('start', 'pinStart', messages.pinColumnStart(label))}
        {pin('end', 'pinEnd', messages.pinColumnEnd(label))}
      </li>
    );
  };
  return (
    <div className="rc-columns">
      <ul>{columns.map(line)}</ul>
      {shown.length === 1 && <small id={reasonId}>{messages.lastColumn}</small>}
      <div className="rc-columns-footer">
        <button type="button" className="rc-button" data-variant="link" onClick={() => setLayout({})}>
          {messages.resetColumns}
        </button>
      </div>
      <span className="rc-unseen" aria-live="polite">
        {announcement}
      </span>
    </div>
  );
}
