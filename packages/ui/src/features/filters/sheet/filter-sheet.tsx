import { Dialog } from '@base-ui/react/dialog';
import type { ColumnDescription, FilterDescription } from '@rowcall/tables/protocol';
import { type ComponentProps, type ReactNode, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { Icon } from '../../../base/icons/icon.tsx';
import { usePortalTheme } from '../../../base/overlays/use-portal-theme.ts';
import { appliedValue, groupsOf, isActive, withoutFilters } from '../../../model/conditions/filter-state.ts';
import { FilterBuilder } from '../builder/filter-builder.tsx';
import { BackButton } from '../controls/back-button.tsx';
import { FilterPanel, type PanelHandle } from '../controls/filter-panel.tsx';
import { conditionsText, groupText } from '../filter-text.ts';
import type { FilteredTable } from '../filtered-table.ts';
import { LabelledText } from '../labelled-text.tsx';
import { useEditorWording } from '../use-editor-wording.ts';
import { SortFields } from './sort-fields.tsx';

interface FilterSheetProps {
  table: FilteredTable;
  title: string;
  filters: readonly FilterDescription[];
  sortable: readonly ColumnDescription[];
  button: ComponentProps<'button'>;
}

/**
 * A narrow table's sort and filters, in a sheet at the foot of the screen. A filter's control takes the place of the list.
 * It takes over from a `FilterTrigger`, and starts open.
 */
export function FilterSheet({ table, title, filters, sortable, button }: FilterSheetProps): ReactNode {
  const { messages, translate } = useEditorWording(table);
  const [open, setOpen] = useState(true);
  const [name, setName] = useState<string>();
  const theme = usePortalTheme(open);
  const trigger = useRef<HTMLButtonElement>(null);
  const popup = useRef<HTMLDivElement>(null);
  const panel = useRef<PanelHandle>(null);
  const picked = filters.find((filter) => filter.name === name);
  const show = (next: string | undefined): void => {
    if (panel.current?.flush() === false) return;
    flushSync(() => setName(next));
    const rows = popup.current?.querySelectorAll<HTMLElement>('.rc-sheet-row');
    ((picked && rows?.[filters.indexOf(picked)]) ?? popup.current)?.focus();
  };
  const change = (next: boolean, details: { cancel(): void }): void => {
    if (panel.current?.flush() === false) details.cancel();
    else {
      setOpen(next);
      setName(undefined);
    }
  };
  return (
    <Dialog.Root open={open} onOpenChange={change}>
      <Dialog.Trigger {...button} ref={trigger} />
      <Dialog.Portal {...theme}>
        <Dialog.Backdrop className="rc-backdrop" />
        <Dialog.Popup ref={popup} className="rc-dialog rc-sheet" initialFocus={popup} finalFocus={trigger}>
          <div className="rc-dialog-header">
            {picked && <BackButton label={messages.backToFilters} onClick={() => show(undefined)} />}
            <Dialog.Title>{picked ? translate(picked.label) : title}</Dialog.Title>
            <Dialog.Close className="rc-button rc-action" data-variant="primary">
              {messages.sheetDone}
            </Dialog.Close>
          </div>
          {picked ? (
            <div key={picked.name}>
              <FilterPanel ref={panel} table={table} filter={picked} />
            </div>
          ) : (
            <div className="rc-sheet-list">
              {sortable.length > 0 && <SortFields table={table} columns={sortable} />}
              {filters.length > 0 && <FilterRows table={table} filters={filters} onPick={show} />}
            </div>
          )}
        </Dialog.Popup>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

function FilterRows(props: Pick<FilterSheetProps, 'table' | 'filters'> & { onPick(name: string): void }): ReactNode {
  const { table, filters, onPick } = props;
  const { messages, translate } = useEditorWording(table);
  const [hasBuilder, setHasBuilder] = useState(false);
  const all = table.description?.filters ?? [];
  const state = table.state.filters;
  const groups = groupsOf(state);
  const isFiltered = groups !== undefined || all.some((filter) => isActive(filter, state));
  const row = (label: string, summary: ReactNode): ComponentProps<'button'> => ({
    className: 'rc-button rc-sheet-row',
    children: (
      <>
        {label}{' '}
        <span>
          <bdi>{summary}</bdi>
        </span>
        <Icon name="next" />
      </>
    ),
  });
  const builderButton = row(
    messages.advancedFilter,
    groups && (
      <LabelledText table={table} conditions={groups}>
        {(wording) => groupText(groups, all, wording)}
      </LabelledText>
    ),
  );
  return (
    <div>
      <div className="rc-dialog-header">
        <b>{messages.filters}</b>
        <button
          type="button"
          className="rc-button"
          data-variant="link"
          aria-disabled={!isFiltered}
          onClick={() => isFiltered && table.update({ filters: withoutFilters(all) })}
        >
          {messages.clearAllFilters}
        </button>
      </div>
      {filters.map((filter) => {
        const value = appliedValue(filter, state);
        const summary = isActive(filter, state) && (
          <LabelledText table={table} conditions={{ [filter.name]: value }}>
            {(wording) => conditionsText(filter, value, wording)}
          </LabelledText>
        );
        return (
          <button
            key={filter.name}
            type="button"
            {...row(translate(filter.label), summary)}
            onClick={() => onPick(filter.name)}
          />
        );
      })}
      {hasBuilder ? (
        <FilterBuilder table={table} button={builderButton} />
      ) : (
        <button type="button" {...builderButton} aria-haspopup="dialog" onClick={() => setHasBuilder(true)} />
      )}
    </div>
  );
}
