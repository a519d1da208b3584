'use client';

import type { AnyFilters } from '@rowcall/tables/protocol';
import { type ComponentProps, type ReactNode, type SyntheticEvent, useContext, useId, useState } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocale } from '../../base/locale/use-locale.ts';
import { focusTarget, RootElement } from '../../base/overlays/root-element.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import {
  appliedValue,
  groupsOf,
  isActive,
  withGroups,
  withoutFilters,
  withValue,
} from '../../model/conditions/filter-state.ts';
import type { PartProps } from '../../model/table-model.ts';
import { type FilterLayout, offeredFilters } from './filter-layout.ts';
import { conditionsText, groupText } from './filter-text.ts';
import { FilterTrigger, type Overlays } from './filter-trigger.tsx';
import { asFiltered } from './filtered-table.ts';
import { LabelledText } from './labelled-text.tsx';

interface ChipsProps {
  /** With `none` a chip can only be removed. Default: `toolbar`. */
  layout?: FilterLayout;
}

/**
 * A chip for each active filter and one for the groups, which opens its editor, with "Clear all". Draws nothing without any.
 *
 * @example
 * <TableFilterChips table={table} />
 */
export function TableFilterChips<Row extends Keyed>(props: PartProps<Row> & ChipsProps): ReactNode {
  const { messages, translate } = useLocale();
  const root = useContext(RootElement);
  // A chip outlives its filter's value while it is edited, or emptying the control would close it.
  const [edited, setEdited] = useState<string>();
  const table = asFiltered(props.table);
  const { description } = table;
  const { filters } = table.state;
  const all = description?.filters ?? [];
  const shown = all.filter((filter) => filter.name === edited || isActive(filter, filters));
  const groups = groupsOf(filters);
  if (!description || (shown.length === 0 && !groups)) return null;

  const offered = props.layout === 'none' ? [] : offeredFilters(description);
  const change = (event: SyntheticEvent<HTMLElement>, next: AnyFilters | undefined): void => {
    // The pressed button is about to leave the page.
    const chip = event.currentTarget.closest('li');
    const neighbour = (chip?.nextElementSibling ?? chip?.previousElementSibling)?.querySelector('button');
    focusTarget(neighbour ?? null, root.current)?.focus({ preventScroll: true });
    table.update({ filters: next });
  };
  return (
    <div className="rc-chips">
      <ul aria-label={messages.activeFilters}>
        {shown.map((filter) => {
          const value = appliedValue(filter, filters);
          const editor: ChipProps['editor'] = ({ FilterPopover }, button) => (
            <FilterPopover table={table} filter={filter} button={button} onEditing={setEdited} />
          );
          return (
            <Chip
              key={filter.name}
              label={translate(filter.label)}
              editor={offered.includes(filter) ? editor : undefined}
              onRemove={(event) => change(event, withValue(filters, filter, {}))}
            >
              <LabelledText table={table} conditions={{ [filter.name]: value }}>
                {(wording) => conditionsText(filter, value, wording)}
              </LabelledText>
            </Chip>
          );
        })}
        {groups && (
          <Chip
            isGroup
            label={messages.advancedFilter}
            editor={
              offered.length > 0
                ? ({ FilterBuilder }, button) => <FilterBuilder table={table} button={button} />
                : undefined
            }
            onRemove={(event) => change(event, withGroups(filters, undefined))}
          >
            <LabelledText table={table} conditions={groups}>
              {(wording) => groupText(groups, all, wording)}
            </LabelledText>
          </Chip>
        )}
      </ul>
      <button
        type="button"
        className="rc-button"
        data-variant="link"
        onClick={(event) => change(event, withoutFilters(all))}
      >
        {messages.clearAllFilters}
      </button>
    </div>
  );
}

interface ChipProps {
  label: string;
  isGroup?: boolean;
  editor: ((overlays: Overlays, button: ComponentProps<'button'>) => ReactNode) | undefined;
  onRemove(event: SyntheticEvent<HTMLElement>): void;
  children: ReactNode;
}

/** One Tab stop: where the text is a button, Delete does the work of the cross. */
function Chip({ label, isGroup, editor, onRemove, children }: ChipProps): ReactNode {
  const { messages } = useLocale();
  const id = useId();
  const text = (
    <span>
      <b>{label}</b> <span id={id}>{children}</span>
    </span>
  );
  const button: ComponentProps<'button'> = {
    className: 'rc-button rc-chip-text',
    'aria-keyshortcuts': 'Delete',
    onKeyDownCapture: (event) => /^(Delete|Backspace)$/.test(event.key) && onRemove(event),
    children: text,
  };
  return (
    <li className="rc-chip" data-group={isGroup ? '' : undefined}>
      {editor ? <FilterTrigger button={button}>{(overlays) => editor(overlays, button)}</FilterTrigger> : text}
      <button
        type="button"
        className="rc-button"
        tabIndex={editor && -1}
        aria-label={messages.removeFilter(label)}
        aria-describedby={id}
        onClick={onRemove}
      >
        <Icon name="close" />
      </button>
    </li>
  );
}
