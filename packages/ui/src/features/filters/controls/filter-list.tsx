import type { FilterDescription } from '@rowcall/tables/protocol';
import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Icon } from '../../../base/icons/icon.tsx';
import { useLocaleWith } from '../../../base/locale/use-locale.ts';
import { englishFilterBarMessages } from '../../../base/locale/words/filter-bar.ts';
import { foldText } from '../../../base/parsing/fold-text.ts';
import { isActive } from '../../../model/conditions/filter-state.ts';
import type { FilteredTable } from '../filtered-table.ts';
import { useEditorWording } from '../use-editor-wording.ts';
import { BackButton } from './back-button.tsx';
import { FilterDropdown, isTouch } from './filter-dropdown.tsx';
import { FilterPanel, firstInput, type PanelHandle } from './filter-panel.tsx';

interface ListProps {
  table: FilteredTable;
  filters: readonly FilterDescription[];
}

/** "Add filter": a searchable list of filters, which gives way to the control of the one that is picked. */
export function FilterList({ table, filters, button }: ListProps & { button: ComponentProps<'button'> }): ReactNode {
  const { messages, translate } = useEditorWording(table);
  const { addFilter } = useLocaleWith(englishFilterBarMessages).messages;
  const panel = useRef<PanelHandle>(null);
  const content = useRef<HTMLDivElement>(null);
  const [name, setName] = useState<string>();
  const picked = filters.find((filter) => filter.name === name);
  const show = (next: string | undefined): void => {
    if (panel.current?.flush() === false) return;
    flushSync(() => setName(next));
    (isTouch() ? content.current?.closest<HTMLElement>('[role="dialog"]') : firstInput(content.current))?.focus();
  };
  const close = (): boolean => {
    if (panel.current?.flush() === false) return false;
    setName(undefined);
    return true;
  };
  return (
    <FilterDropdown
      button={button}
      label={picked ? messages.filterBy(translate(picked.label)) : addFilter}
      onClose={close}
    >
      <div ref={content}>
        {picked ? (
          <>
            <p className="rc-filter-title">
              <BackButton label={messages.backToFilters} onClick={() => show(undefined)} />
              {translate(picked.label)}
            </p>
            <FilterPanel ref={panel} table={table} filter={picked} />
          </>
        ) : (
          <SearchedList table={table} filters={filters} onPick={show} />
        )}
      </div>
    </FilterDropdown>
  );
}

function SearchedList({ table, filters, onPick }: ListProps & { onPick(name: string): void }): ReactNode {
  const { messages, translate } = useEditorWording(table);
  const id = useId();
  const [search, setSearch] = useState('');
  const [highlighted, setHighlighted] = useState(0);
  const placeIn = ({ label }: FilterDescription): number => foldText(translate(label)).indexOf(foldText(search));
  const found = filters.filter((filter) => placeIn(filter) >= 0).sort((a, b) => placeIn(a) - placeIn(b));
  const current = found[highlighted];
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined || !current || event.nativeEvent.isComposing) return;
    event.preventDefault();
    const next = (highlighted + step + found.length) % found.length;
    setHighlighted(next);
    if (step === 0) onPick(current.name);
    else document.getElementById(`${id}-${next}`)?.scrollIntoView({ block: 'nearest' });
  };
  return (
    <div className="rc-filter-list">
      <div className="rc-search">
        <Icon name="search" />
        <input
          role="combobox"
          aria-label={messages.findFilter}
          aria-expanded={found.length > 0}
          aria-controls={id}
          aria-autocomplete="list"
          aria-activedescendant={current && `${id}-${highlighted}`}
          placeholder={messages.findFilter}
          autoComplete="off"
          spellCheck={false}
          value={search}
          onChange={(event) => {
            setSearch(event.target.value);
            setHighlighted(0);
          }}
          onKeyDown={onKeyDown}
        />
      </div>
      <div id={id} role="listbox" className="rc-options" aria-label={messages.filters} hidden={found.length === 0}>
        {found.map((filter, index) => {
          const active = isActive(filter, table.state.filters);
          return (
            // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the input keeps the focus and has the keys
            <div
              key={filter.name}
              id={`${id}-${index}`}
              role="option"
              className="rc-menu-item"
              aria-selected={filter === current}
              title={active ? messages.filterActive : undefined}
              data-highlighted={filter === current ? '' : undefined}
              data-active={active ? '' : undefined}
              onPointerMove={() => setHighlighted(index)}
              onClick={() => onPick(filter.name)}
            >
              <span className="rc-menu-label">{translate(filter.label)}</span>
              {active && <Icon name="funnel" />}
            </div>
          );
        })}
      </div>
      <p className="rc-filter-note" role="status">
        {found.length === 0 && messages.noFilters}
      </p>
    </div>
  );
}
