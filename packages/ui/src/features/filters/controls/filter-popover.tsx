import type { FilterDescription } from '@rowcall/tables/protocol';
import { type ComponentProps, type ReactNode, useContext, useEffect, useRef } from 'react';
import { useLocale } from '../../../base/locale/use-locale.ts';
import { focusTarget, RootElement } from '../../../base/overlays/root-element.ts';
import type { FilteredTable } from '../filtered-table.ts';
import { FilterDropdown } from './filter-dropdown.tsx';
import { FilterPanel, type PanelHandle } from './filter-panel.tsx';

interface FilterPopoverProps {
  table: FilteredTable;
  filter: FilterDescription;
  button: ComponentProps<'button'>;
  /** Is told the filter's name as the dropdown opens, and `undefined` once it has closed. It must keep its identity. */
  onEditing?(name: string | undefined): void;
}

/** One filter's control, under its button. */
export function FilterPopover({ table, filter, button, onEditing }: FilterPopoverProps): ReactNode {
  const { messages, translate } = useLocale();
  const panel = useRef<PanelHandle>(null);
  const label = translate(filter.label);
  return (
    <FilterDropdown button={button} label={messages.filterBy(label)} onClose={() => panel.current?.flush() ?? true}>
      <p className="rc-filter-title">{label}</p>
      <FilterPanel ref={panel} table={table} filter={filter} />
      {onEditing && <WhileOpen name={filter.name} onEditing={onEditing} />}
    </FilterDropdown>
  );
}

function WhileOpen({ name, onEditing }: { name: string; onEditing(name: string | undefined): void }): ReactNode {
  const root = useContext(RootElement);
  useEffect(() => {
    onEditing(name);
    return () => {
      onEditing(undefined);
      // A chip that was emptied leaves with its dropdown, and the focus has no button to go back to.
      requestAnimationFrame(() => {
        if (document.activeElement === document.body) focusTarget(null, root.current)?.focus({ preventScroll: true });
      });
    };
  }, [name, onEditing, root]);
  return null;
}
