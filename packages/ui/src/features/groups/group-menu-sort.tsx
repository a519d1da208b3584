import { type ReactNode, useId } from 'react';
import type { GroupMenuTable } from './group-menu-levels.ts';
import type { GroupMenuWording } from './group-menu-width.ts';

/** What the groups of every level are sorted by, and in which direction. */
export function GroupSortFields({ table, wording }: { table: GroupMenuTable; wording: GroupMenuWording }): ReactNode {
  const { messages, translate } = wording;
  const fieldId = useId();
  const { id, desc = false } = table.state.groupSort?.[0] ?? { id: 'key' };
  const summaries = table.description.columns.flatMap((column) =>
    column.summaries.map((summary) => ({
      id: `${column.id}.${summary}`,
      label: messages.sortGroupsBySummary(translate(column.label), messages.summaryName(summary)),
    })),
  );
  const choices = [
    { id: 'key', label: messages.sortGroupsByKey },
    { id: 'count', label: messages.sortGroupsByCount },
    ...summaries,
  ];
  const sort = (by: string, isDescending: boolean): void => {
    if (isDescending) table.update({ groupSort: [{ id: by, desc: true }] });
    else table.update({ groupSort: by === 'key' ? undefined : [{ id: by }] });
  };
  // Whoever turns from values to a figure is usually after the largest.
  const choose = (by: string): void => sort(by, by !== 'key' && (id === 'key' || desc));
  return (
    <div className="rc-grouping-sort rc-field">
      <label htmlFor={fieldId}>{messages.sortGroupsBy}</label>
      <select id={fieldId} value={id} onChange={(event) => choose(event.target.value)}>
        {choices.map((choice) => (
          <option key={choice.id} value={choice.id}>
            {choice.label}
          </option>
        ))}
      </select>
      <select
        aria-label={messages.groupsDirection}
        value={desc ? 'desc' : 'asc'}
        onChange={(event) => sort(id, event.target.value === 'desc')}
      >
        <option value="asc">{messages.groupsAscending}</option>
        <option value="desc">{messages.groupsDescending}</option>
      </select>
    </div>
  );
}
