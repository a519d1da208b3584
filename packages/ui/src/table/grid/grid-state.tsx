import type { ReactNode } from 'react';
import { useContext } from 'react';
import { plainReason } from '../../base/failures/plain-reason.ts';
import { wordServerText } from '../../base/failures/word-server-text.ts';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishFailureMessages } from '../../base/locale/words/failures.ts';
import { englishGridMessages } from '../../base/locale/words/grid.ts';
import { focusTarget, RootElement } from '../../base/overlays/root-element.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { groupsOf, isActive, withoutFilters } from '../../model/conditions/filter-state.ts';
import { countOnShow } from '../../model/rows-on-show.ts';
import type { PartProps, TableModel } from '../../model/table-model.ts';
import type { PartRenderer } from './overridable.tsx';
import { Overridable } from './overridable.tsx';

const SKELETON_LINES = [1, 2, 3, 4, 5, 6];

/** Says that the rows failed, are loading or do not exist. */
export function GridState<Row extends Keyed>({
  table,
  renderEmpty,
}: PartProps<Row> & { renderEmpty?: PartRenderer<Row> }): ReactNode {
  const locale = useLocaleWith({ ...englishGridMessages, ...englishFailureMessages });
  const { messages } = locale;
  const root = useContext(RootElement);
  const hasRows = countOnShow(table) > 0;
  // The pressed button is about to leave the page.
  const leaving = (act: () => void) => (): void => {
    focusTarget(null, root.current)?.focus({ preventScroll: true });
    act();
  };
  if (table.error) {
    const reasons = [
      plainReason(table.error, messages, (text) => wordServerText(text, locale)),
      hasRows && table.isOutdated && messages.earlierRows,
    ];
    return (
      <div className="rc-state" data-state="error" data-with-rows={hasRows ? '' : undefined} role="alert">
        <p>{messages.error}</p>
        <small>{reasons.filter(Boolean).join(' ')}</small>
        <button
          type="button"
          className="rc-button"
          data-variant="outline"
          aria-busy={table.isFetching}
          onClick={leaving(table.refresh)}
        >
          {messages.retry}
        </button>
      </div>
    );
  }
  if (table.status === 'loading') {
    return (
      <div className="rc-skeleton" aria-hidden="true">
        {SKELETON_LINES.map((line) => (
          <div key={line} />
        ))}
      </div>
    );
  }
  if (hasRows) return null;
  const { state, update } = table as TableModel<Row>;
  const all = table.description?.filters ?? [];
  const hasFilters = groupsOf(state.filters) !== undefined || all.some((filter) => isActive(filter, state.filters));
  const clear = leaving(() => update({ search: undefined, filters: withoutFilters(all) }));
  return (
    <div className="rc-state" data-state="empty">
      <Overridable table={table} renderer={renderEmpty}>
        <p>{messages.empty}</p>
        {(hasFilters || state.search) && (
          <button type="button" className="rc-button" data-variant="outline" onClick={clear}>
            {state.search ? messages.clearSearchAndFilters : messages.clearFilters}
          </button>
        )}
      </Overridable>
    </div>
  );
}
