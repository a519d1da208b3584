import type { FilterDescription } from '@rowcall/tables/protocol';
import { type ComponentProps, type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Icon } from '../../../base/icons/icon.tsx';
import { useLocaleWith } from '../../../base/locale/use-locale.ts';
import { englishFilterEditorMessages } from '../../../base/locale/words/filter-editors.ts';
import { isActive } from '../../../model/conditions/filter-state.ts';
import type { FilteredTable } from '../filtered-table.ts';
import { FilterDropdown } from './filter-dropdown.tsx';
import { FilterPanel, firstInput, type PanelHandle } from './filter-panel.tsx';

interface PopoverProps {
  table: FilteredTable;
  button: ComponentProps<'button'>;
}

/** One filter's control, under its button. */
export function FilterPopover({ table, filter, button }: PopoverProps & { filter: FilterDescription }): ReactNode {
  const { messages, translate } = useLocaleWith(englishFilterEditorMessages);
  const panel = useRef<PanelHandle>(null);
  const label = translate(filter.label);
  return (
    <FilterDropdown button={button} label={messages.filterBy(label)} onClose={() => panel.current?.flush() ?? true}>
      <p className="rc-filter-title">{label}</p>
      <FilterPanel ref={panel} table={table} filter={filter} />
    </FilterDropdown>
  );
}

/** Lists the toolbar's filters, and shows the control of the one that is picked in the list's place. */
export function FilterList({
  table,
  filters,
  button,
}: PopoverProps & { filters: readonly FilterDescription[] }): ReactNode {
  const { messages, translate } = useLocaleWith(englishFilterEditorMessages);
  const panel = useRef<PanelHandle>(null);
  const content = useRef<HTMLDivElement>(null);
  const [name, setName] = useState<string>();
  const picked = filters.find((filter) => filter.name === name);
  const leave = (): boolean => {
    if (panel.current?.flush() === false) return false;
    setName(undefined);
    return true;
  };
  const pick = (filter: FilterDescription): void => {
    flushSync(() => setName(filter.name));
    firstInput(content.current)?.focus();
  };
  const back = (): void => {
    if (!flushSync(leave)) return;
    content.current?.querySelectorAll('button')[filters.findIndex((filter) => filter.name === name)]?.focus();
  };
  return (
    <FilterDropdown
      button={button}
      label={picked ? messages.filterBy(translate(picked.label)) : messages.filters}
      onClose={leave}
    >
      <div ref={content}>
        {picked ? (
          <>
            <p className="rc-filter-title">
              <button type="button" className="rc-button" aria-label={messages.backToFilters} onClick={back}>
                <Icon name="previous" />
              </button>
              {translate(picked.label)}
            </p>
            <FilterPanel ref={panel} table={table} filter={picked} />
          </>
        ) : (
          <div className="rc-filter-list">
            {filters.map((filter) => {
              const active = isActive(filter, table.state.filters);
              return (
                <button
                  key={filter.name}
                  type="button"
                  className="rc-button"
                  title={active ? messages.filterActive : undefined}
                  data-active={active ? '' : undefined}
                  onClick={() => pick(filter)}
                >
                  <span>{translate(filter.label)}</span>
                  {active && <Icon name="funnel" />}
                  <Icon name="next" />
                </button>
              );
            })}
          </div>
        )}
      </div>
    </FilterDropdown>
  );
}
