'use client';

import type { AnyFilters } from '@rowcall/tables/protocol';
import { type MouseEvent, type ReactNode, useContext, useId } from 'react';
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
import { conditionsText, groupText } from './filter-text.ts';
import { asFiltered } from './filtered-table.ts';
import { LabelledText } from './labelled-text.tsx';

/** A removable chip for each active filter and one for the groups, with "Clear all". Draws nothing without any. */
export function TableFilterChips<Row extends Keyed>(props: PartProps<Row>): ReactNode {
  const { messages, translate } = useLocale();
  const root = useContext(RootElement);
  const table = asFiltered(props.table);
  const { filters } = table.state;
  const all = table.description?.filters ?? [];
  const active = all.filter((filter) => isActive(filter, filters));
  const groups = table.description && groupsOf(filters);
  if (active.length === 0 && !groups) return null;

  const change = (event: MouseEvent<HTMLElement>, next: AnyFilters | undefined): void => {
    // The pressed button is about to leave the page.
    const chip = event.currentTarget.closest('li');
    const neighbour = (chip?.nextElementSibling ?? chip?.previousElementSibling)?.querySelector('button');
    focusTarget(neighbour ?? null, root.current)?.focus({ preventScroll: true });
    table.update({ filters: next });
  };
  return (
    <div className="rc-chips">
      <ul aria-label={messages.activeFilters}>
        {active.map((filter) => {
          const value = appliedValue(filter, filters);
          return (
            <Chip
              key={filter.name}
              label={translate(filter.label)}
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
  onRemove(event: MouseEvent<HTMLElement>): void;
  children: ReactNode;
}

function Chip({ label, isGroup, onRemove, children }: ChipProps): ReactNode {
  const { messages } = useLocale();
  const id = useId();
  return (
    <li className="rc-chip" data-group={isGroup ? '' : undefined}>
      <span>
        <b>{label}</b> <span id={id}>{children}</span>
      </span>
      <button
        type="button"
        className="rc-button"
        aria-label={messages.removeFilter(label)}
        aria-describedby={id}
        onClick={onRemove}
      >
        <Icon name="close" />
      </button>
    </li>
  );
}
