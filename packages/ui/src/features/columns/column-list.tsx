import type { AnyRow } from '@rowcall/tables/protocol';
import { type ReactNode, useId, useState } from 'react';
import { Icon, type IconName } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import type { ColumnChoice } from '../../model/columns/arrange-columns.ts';
import type { DrawableTable } from '../../model/table-model.ts';
import { ColumnLabel } from '../cells/draw-heading.tsx';
import type { ListedColumn } from './listed-columns.ts';
import { listedColumns, stepOf } from './listed-columns.ts';
import { useColumnDrag } from './use-column-drag.ts';

export interface ColumnListProps {
  table: DrawableTable<AnyRow>;
  choice: ColumnChoice;
}

/** A line for each column, of plain controls. A column moves among those that are pinned as it is. */
export function ColumnList({ table, choice }: ColumnListProps): ReactNode {
  const { messages, formats, translate } = useLocale();
  const [announcement, announce] = useState('');
  const reasonId = useId();
  const columns = listedColumns(table, choice);
  const dragOf = useColumnDrag('block');
  const shown = columns.filter(({ visible }) => visible);

  const line = ({ column, headless, visible, pinned }: ListedColumn, index: number): ReactNode => {
    const { name } = column;
    const label = translate(column.label);
    const isLast = visible && shown.length === 1;
    const { handle, target } = dragOf(headless);
    const move = (by: 1 | -1, icon: IconName, text: string): ReactNode => {
      const step = stepOf(columns, index, by);
      const swap = (): void => {
        if (!step) return;
        step();
        announce(messages.columnMoved(label, formats.number(index + by + 1), formats.number(columns.length)));
      };
      return (
        <button type="button" className="rc-button" aria-label={text} title={text} aria-disabled={!step} onClick={swap}>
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
        onClick={() => headless.pin(pinned !== side && side)}
      >
        <Icon name={icon} />
      </button>
    );
    return (
      <li key={name} data-pinned={pinned} {...handle} {...target}>
        <Icon name="grip" />
        <label>
          <input
            type="checkbox"
            checked={visible}
            aria-disabled={isLast || undefined}
            aria-describedby={isLast ? reasonId : undefined}
            onChange={() => isLast || headless.toggleVisibility(!visible)}
          />
          <span>
            <ColumnLabel column={column} />
          </span>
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
        <button type="button" className="rc-button" data-variant="link" onClick={() => table.setLayout({})}>
          {messages.resetColumns}
        </button>
      </div>
      <span className="rc-unseen" aria-live="polite">
        {announcement}
      </span>
    </div>
  );
}
