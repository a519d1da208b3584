import { type CSSProperties, type ReactNode, useId } from 'react';
import { plainReason } from '../../base/failures/plain-reason.ts';
import { wordServerText } from '../../base/failures/word-server-text.ts';
import { Icon, type IconName } from '../../base/icons/icon.tsx';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishFailureMessages } from '../../base/locale/words/failures.ts';
import { englishGroupFooterMessages } from '../../base/locale/words/group-footer.ts';
import { englishGroupMessages } from '../../base/locale/words/groups.ts';
import { GroupLabel } from '../../features/groups/group-label.tsx';
import type { GroupContents } from '../../model/groups/group-types.ts';
import type { GroupLineProps } from './group-row.tsx';

const english = { ...englishGroupMessages, ...englishGroupFooterMessages, ...englishFailureMessages };

/** Whether an open group has anything to say below its contents. */
export function hasEnd({ groups, rows, total, pageSize, error }: GroupContents): boolean {
  return error !== null || total > pageSize || groups.length + rows.length === 0;
}

/** The last line of an open group: its pager, or that it is loading, has failed or is empty. */
export function GroupEnd({
  table,
  group,
  contents,
  cells,
  timeZone,
  position,
}: GroupLineProps & { contents: GroupContents }): ReactNode {
  const locale = useLocaleWith(english);
  const { messages, formats } = locale;
  const id = useId();
  const { page, pageSize, total, error, isLoading } = contents;
  const shown = contents.groups.length + contents.rows.length;
  const last = Math.ceil(total / pageSize);
  const before = (page - 1) * pageSize;
  const range = [formats.number(before + 1), formats.number(before + shown), formats.number(total)] as const;
  const level = group.within.at(-1);
  const column = table.description?.columns.find((one) => one.id === level?.id);
  const step = (icon: IconName, label: string, to: number): ReactNode => {
    const isPossible = to !== page && to >= 1 && to <= last;
    return (
      // `disabled` would drop the focus of a person who has just reached an end by keyboard.
      <button
        type="button"
        className="rc-button"
        aria-label={label}
        aria-describedby={id}
        aria-disabled={!isPossible}
        onClick={() => isPossible && contents.goTo(to)}
      >
        <Icon name={icon} />
      </button>
    );
  };
  return (
    <tr
      className="rc-group-end"
      aria-level={group.path.length + 1}
      aria-rowindex={position}
      style={{ '--rc-depth': group.path.length } as CSSProperties}
    >
      {cells.checkboxes.map(({ checkbox, attributes }) => (
        <td key={checkbox.parameter} className="rc-select" {...attributes} />
      ))}
      <td colSpan={cells.count - cells.checkboxes.length}>
        <div className="rc-group-pager" data-loading={isLoading ? '' : undefined}>
          {shown > 0 && last > 1 && (
            <>
              {step('first', messages.firstPage, 1)}
              {step('previous', messages.previousPage, page - 1)}
              {step('next', messages.nextPage, page + 1)}
              {step('last', messages.lastPage, last)}
              <span id={id} aria-live="polite">
                {column && <GroupLabel {...{ group, column, timeZone }} bucket={level?.bucket} />}
                {' · '}
                <bdi>{contents.groups.length > 0 ? messages.groupRange(...range) : messages.range(...range)}</bdi>
              </span>
            </>
          )}
          {error ? (
            <>
              <span role="alert">
                {messages.groupError} {plainReason(error, messages, (text) => wordServerText(text, locale))}
              </span>
              <button type="button" className="rc-button" data-variant="outline" onClick={contents.retry}>
                {messages.retry}
              </button>
            </>
          ) : (
            shown === 0 && <span>{isLoading ? messages.loading : messages.groupIsEmpty}</span>
          )}
        </div>
      </td>
    </tr>
  );
}
