import type { GroupBy } from '@rowcall/tables/protocol';
import { type ComponentProps, type ReactNode, type RefObject, useId, useLayoutEffect, useRef } from 'react';
import { Icon, type IconName } from '../../base/icons/icon.tsx';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishEntryMessages } from '../../base/locale/words/entries.ts';
import { englishGroupMenuMessages } from '../../base/locale/words/group-menu.ts';
import { DropdownPanel } from '../../base/overlays/dropdown-panel.tsx';
import { BucketFields } from './group-menu-bucket.tsx';
import { bucketsInUse, type GroupMenuTable, levelLimit, levelOf, nextLevel, setLevels } from './group-menu-levels.ts';
import { GroupSortFields } from './group-menu-sort.tsx';
import { levelText } from './group-menu-text.ts';

const english = { ...englishEntryMessages, ...englishGroupMenuMessages };

export function GroupMenu({ table, button }: { table: GroupMenuTable; button: ComponentProps<'button'> }): ReactNode {
  const { messages } = useLocaleWith(english);
  const flush = useRef<() => boolean>(null);
  return (
    <DropdownPanel
      button={button}
      align="end"
      popup={{ 'aria-label': messages.groupBy, className: 'rc-grouping' }}
      onClose={() => flush.current?.() ?? true}
    >
      <GroupPanel table={table} flush={flush} />
    </DropdownPanel>
  );
}

/** The levels, the columns that can be added, and the order of the groups. Each change applies at once. */
function GroupPanel({ table, flush }: { table: GroupMenuTable; flush: RefObject<(() => boolean) | null> }): ReactNode {
  const wording = useLocaleWith(english);
  const { messages, formats, translate } = wording;
  const { description, state } = table;
  const levels = state.groupBy ?? [];
  const texts = levels.map((level) => levelText(level, description, wording));
  const summary = levels.length > 0 ? messages.groupedBy(texts) : messages.notGrouped;
  const limit = levelLimit(description);
  const additions = description.columns.flatMap((column) => {
    const level = nextLevel(column, levels);
    return level ? [{ level, label: translate(column.label) }] : [];
  });

  // A change may take away the control that made it, so each names where the focus goes once it is drawn.
  const panel = useRef<HTMLDivElement>(null);
  const nextFocus = useRef<string>(undefined);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the summary stands for the levels that are drawn
  useLayoutEffect(() => {
    if (nextFocus.current) panel.current?.querySelector<HTMLElement>(nextFocus.current)?.focus();
    nextFocus.current = undefined;
  }, [summary]);
  const change = (next: readonly GroupBy[], index = 0, control = ':is(select, [data-does="remove"])'): void => {
    nextFocus.current = next.length > 0 ? `li:nth-child(${Math.min(index + 1, next.length)}) ${control}` : 'button';
    setLevels(table, next);
  };

  const line = (level: GroupBy, index: number): ReactNode => {
    const { label = level.id, grouping } = description.columns.find(({ id }) => id === level.id) ?? {};
    const text = texts[index] ?? '';
    const others = levels.toSpliced(index, 1);
    const control = (does: string, icon: IconName, name: string, to?: number): ReactNode => {
      const isOff = to !== undefined && !levels[to];
      const next = to === undefined ? others : others.toSpliced(to, 0, level);
      return (
        <button
          type="button"
          className="rc-button"
          data-does={does}
          aria-label={name}
          title={name}
          aria-disabled={isOff || undefined}
          onClick={() => isOff || change(next, to ?? index, `[data-does="${does}"]`)}
        >
          <Icon name={icon} />
        </button>
      );
    };
    return (
      <li key={`${index} ${level.id}`}>
        <div className="rc-grouping-level rc-field">
          <bdi>{translate(label)}</bdi>
          {grouping && grouping.type !== 'value' && (
            <BucketFields
              {...{ grouping, wording, flush }}
              label={translate(label)}
              bucket={level.bucket}
              taken={bucketsInUse(others, level.id)}
              onChange={(bucket) => setLevels(table, levels.with(index, levelOf(level.id, bucket)))}
            />
          )}
        </div>
        {levels.length > 1 && control('up', 'asc', messages.moveLevelUp(text), index - 1)}
        {levels.length > 1 && control('down', 'desc', messages.moveLevelDown(text), index + 1)}
        {control('remove', 'close', messages.removeLevel(text))}
      </li>
    );
  };
  const headingId = useId();
  const hasOpenGroups = Boolean(state.openGroups?.length);
  return (
    <div ref={panel}>
      {levels.length > 0 && <ol aria-label={messages.groupBy}>{levels.map(line)}</ol>}
      {levels.length >= limit && <p className="rc-grouping-note">{messages.groupLevelsFull(formats.number(limit))}</p>}
      {levels.length < limit && additions.length > 0 && (
        <fieldset className="rc-grouping-add" aria-labelledby={headingId}>
          <span id={headingId}>{levels.length > 0 ? messages.thenGroupBy : messages.groupBy}</span>
          {additions.map(({ level, label }) => (
            <button
              key={level.id}
              type="button"
              className="rc-button"
              onClick={() => change([...levels, level], levels.length)}
            >
              <Icon name="add" />
              {label}
            </button>
          ))}
        </fieldset>
      )}
      {levels.length > 0 && (
        <>
          <GroupSortFields table={table} wording={wording} />
          <div className="rc-filter-footer">
            <button
              type="button"
              className="rc-button"
              aria-disabled={!hasOpenGroups || undefined}
              onClick={() => hasOpenGroups && table.update({ openGroups: undefined, page: state.page })}
            >
              {messages.collapseAllGroups}
            </button>
            <button type="button" className="rc-button" data-variant="link" onClick={() => change([])}>
              {messages.clearGrouping}
            </button>
          </div>
        </>
      )}
      <span className="rc-unseen" aria-live="polite">
        {summary}
      </span>
    </div>
  );
}
