'use client';

import type { ActionDescription } from '@rowcall/tables/protocol';
import { type ReactNode, useContext, useEffect, useEffectEvent, useRef } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import { focusTarget, RootElement } from '../../base/overlays/root-element.ts';
import { useClassName } from '../../base/provider/class-names.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { useSelected } from '../../model/selection/use-selection.ts';
import type { PartProps } from '../../model/table-model.ts';
import { ActionList } from '../actions/action-list.tsx';
import { withSelection } from '../actions/batch-action.ts';

/**
 * The number of selected rows, "Select all N matching" and the batch actions. Put it after the grid: it
 * takes no room until a row is ticked, and then floats over the foot of the rows, so no row moves.
 *
 * @example
 * <TableSelectionBar table={table} />
 */
export function TableSelectionBar<Row extends Keyed>({ table }: PartProps<Row>): ReactNode {
  const { selection, description, matchingCount } = table;
  const { messages, formats, translate } = useLocale();
  const className = useClassName();
  const root = useContext(RootElement);
  const clearButton = useRef<HTMLButtonElement>(null);
  const checkboxes = description?.settings.checkboxes ?? [];
  const all = useSelected(selection, (store) => store.all());
  const first = all[0];
  const count = first?.count ?? 0;
  const further = checkboxes.flatMap(({ label, parameter }, index) => {
    const ticked = index > 0 && all[index]?.count;
    return ticked ? `${label ? translate(label) : parameter}: ${formats.number(ticked)}` : [];
  });

  const needsCount = count > 0 && matchingCount === null;
  const requestCount = useEffectEvent(table.requestCount);
  useEffect(() => {
    if (needsCount) requestCount();
  }, [needsCount]);

  if (checkboxes.length === 0) return null;
  const isActive = count > 0 || further.length > 0;
  const actions: ActionDescription[] = (description?.actions ?? [])
    .filter(({ context }) => context === 'batch')
    .map((action) => withSelection(action, checkboxes, all, messages));
  return (
    <div className="rc-dock">
      <div className={className('selection')} data-active={isActive ? '' : undefined}>
        <p aria-live="polite">{isActive && [messages.selected(formats.number(count)), ...further].join(' · ')}</p>
        {count > 0 && !first?.allMatching && matchingCount !== null && matchingCount > count && (
          <button
            type="button"
            className="rc-button"
            data-variant="link"
            onClick={() => {
              selection.selectMatching(matchingCount);
              clearButton.current?.focus();
            }}
          >
            {messages.selectMatching(formats.number(matchingCount))}
          </button>
        )}
        {isActive && (
          <button
            ref={clearButton}
            type="button"
            className="rc-button rc-clear"
            data-variant="link"
            onClick={() => {
              selection.clear();
              focusTarget(null, root.current)?.focus({ preventScroll: true });
            }}
          >
            <Icon name="close" />
            {messages.clearSelection}
          </button>
        )}
        {isActive && <ActionList actions={actions} />}
      </div>
    </div>
  );
}
