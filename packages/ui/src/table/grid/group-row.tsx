import type { AnyRow } from '@rowcall/tables/protocol';
import { type CSSProperties, type KeyboardEvent, type MouseEvent, type ReactNode, useId } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishGroupMessages } from '../../base/locale/words/groups.ts';
import type { Cells } from '../../features/columns/place-cells.ts';
import { GroupLabel } from '../../features/groups/group-label.tsx';
import type { ShownGroup } from '../../model/groups/group-types.ts';
import { instanceOf, type PartProps } from '../../model/table-model.ts';
import { Summaries } from './grid-totals.tsx';
import { GroupCheckbox } from './group-head.tsx';

export interface GroupLineProps extends PartProps<AnyRow> {
  group: ShownGroup;
  cells: Cells;
  timeZone: string;
  /** Its `aria-rowindex`, in a table that does not draw all of its rows. */
  position: number | undefined;
}

/** A group's label, count and share, and its summaries under their columns. `siblings` counts its level on all pages. */
export function GroupRow({
  table,
  group,
  cells,
  timeZone,
  position,
  siblings,
}: GroupLineProps & { siblings: number }): ReactNode {
  const { messages, formats, translate } = useLocaleWith(englishGroupMessages);
  const id = useId();
  const { count, share, within } = group;
  const level = within.at(-1);
  const column = table.description?.columns.find((one) => one.id === level?.id);
  const isOpen = group.contents !== undefined;
  const toggle = (): void => instanceOf(table).setExpanded((now) => ({ ...Object(now), [group.id]: !isOpen }));
  const onClick = ({ target, currentTarget: row }: MouseEvent): void => {
    const text = row.ownerDocument.getSelection();
    const isReading = text && !text.isCollapsed && text.containsNode(row, true);
    if (!isReading && !(target as Element).closest('button, a, .rc-select')) toggle();
  };
  // It comes before the grid's own keys, which take over wherever there is nothing to open or close.
  const onKeyDownCapture = (event: KeyboardEvent<HTMLElement>): void => {
    const { key, currentTarget: row } = event;
    const target = event.target as HTMLElement;
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const opens = (key === 'ArrowRight') !== (getComputedStyle(row).direction === 'rtl');
    const isArrow = /^Arrow(Left|Right)$/.test(key) && target.matches('.rc-group-toggle');
    if (!(isArrow ? opens !== isOpen : key === 'Enter' && target.matches('td'))) return;
    event.preventDefault();
    event.stopPropagation();
    toggle();
  };
  const percent = share !== undefined && formats.number(share, { style: 'percent', maximumSignificantDigits: 2 });
  return (
    <tr
      className="rc-row rc-group-row"
      aria-level={within.length}
      aria-expanded={isOpen}
      aria-posinset={group.position}
      aria-setsize={siblings}
      aria-rowindex={position}
      aria-busy={group.contents?.isLoading || undefined}
      style={{ '--rc-depth': within.length - 1 } as CSSProperties}
      {...{ onClick, onKeyDownCapture }}
    >
      {cells.checkboxes.map(({ checkbox, attributes }, index) => (
        <td key={checkbox.parameter} className="rc-select" {...attributes}>
          {index === 0 && (
            <label htmlFor={`${id}box`}>
              <GroupCheckbox
                id={`${id}box`}
                selection={table.selection}
                groups={[group]}
                aria-labelledby={`${id}select ${id}`}
              />
              <span id={`${id}select`} hidden>
                {messages.selectGroup}
              </span>
            </label>
          )}
        </td>
      ))}
      <td className="rc-expander" {...cells.expander}>
        <div className="rc-group-title">
          <button
            type="button"
            className="rc-button rc-group-toggle"
            aria-labelledby={id}
            aria-describedby={`${id}count`}
            aria-expanded={isOpen}
            onClick={toggle}
          >
            <Icon name="expand" />
          </button>
          <span id={id} className="rc-group-label">
            {column ? <GroupLabel {...{ group, column, timeZone }} bucket={level?.bucket} /> : group.label}
          </span>
          <span className="rc-group-count" aria-hidden="true">
            {formats.number(count)}
          </span>
          <span id={`${id}count`} className="rc-unseen">
            {[messages.rowCount(formats.number(count)), percent].filter(Boolean).join(', ')}
          </span>
          <span
            className="rc-group-share"
            aria-hidden="true"
            title={percent ? messages.groupShare(percent) : undefined}
          >
            {share !== undefined && <span style={{ inlineSize: `${(share * 100).toFixed(1)}%` }} />}
          </span>
        </div>
      </td>
      {cells.columns.map(({ column, attributes }) => (
        <td
          key={column.name}
          data-kind={column.summaries.length > 0 ? 'number' : column.kinds.join(' ')}
          data-label={translate(column.label)}
          {...attributes}
        >
          <Summaries column={column} figures={group.summaries} timeZone={timeZone} />
        </td>
      ))}
      {cells.actions && <td className="rc-row-actions" {...cells.actions} />}
    </tr>
  );
}
