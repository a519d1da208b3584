import type { AnyRow } from '@rowcall/tables/protocol';
import { type ComponentProps, type ReactNode, useContext, useLayoutEffect, useRef } from 'react';
import { useLocale } from '../../base/locale/use-locale.ts';
import type { CellAttributes } from '../../features/columns/place-cells.ts';
import type { ShownGroup } from '../../model/groups/group-types.ts';
import { groupsOnShow } from '../../model/rows-on-show.ts';
import type { SelectionStore } from '../../model/selection/selection-store.ts';
import { useSelected } from '../../model/selection/use-selection.ts';
import type { PartProps } from '../../model/table-model.ts';
import { AreRowsOutgoing } from './outgoing-rows.ts';

/** Names the levels, above the groups' labels. */
export function GroupHeading({ table }: PartProps<AnyRow>): ReactNode {
  const { translate } = useLocale();
  const labels = (table['~grouped']?.state.groupBy ?? []).map(({ id }) =>
    translate(table.description?.columns.find((column) => column.id === id)?.label ?? id),
  );
  return <div className="rc-group-heading">{labels.join(' › ')}</div>;
}

/** Ticks the top level's groups on show. */
export function GroupsCheckbox({ table, attributes }: PartProps<AnyRow> & { attributes: CellAttributes }): ReactNode {
  const { messages } = useLocale();
  return (
    <th scope="col" className="rc-select" {...attributes}>
      {/* biome-ignore lint/a11y/noLabelWithoutControl: the component is an input. */}
      <label data-label={messages.selectPage}>
        <GroupCheckbox
          selection={table.selection}
          groups={groupsOnShow(table) ?? []}
          aria-label={messages.selectPage}
        />
      </label>
    </th>
  );
}

interface GroupCheckboxProps extends ComponentProps<'input'> {
  selection: SelectionStore;
  groups: readonly ShownGroup[];
}

export function GroupCheckbox({ selection, groups, ...naming }: GroupCheckboxProps): ReactNode {
  const ticked = useSelected(selection, (store) => groups.reduce((sum, group) => sum + store.countIn(group), 0));
  const all = ticked > 0 && ticked === groups.reduce((sum, { count }) => sum + count, 0);
  const isOutgoing = useContext(AreRowsOutgoing);
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.indeterminate = ticked > 0 && !all;
  });
  return (
    <input
      {...naming}
      ref={input}
      type="checkbox"
      checked={all}
      disabled={isOutgoing || groups.length === 0}
      onChange={() => selection.setGroups(groups, !all)}
    />
  );
}
