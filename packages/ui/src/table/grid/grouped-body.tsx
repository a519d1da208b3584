import type { AnyRow } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { type Keyed, rowId } from '../../base/values/row-id.ts';
import type { Cells } from '../../features/columns/place-cells.ts';
import type { ShownGroup } from '../../model/groups/group-types.ts';
import { groupsOnShow } from '../../model/rows-on-show.ts';
import type { PartProps } from '../../model/table-model.ts';
import { GroupEnd, hasEnd } from './group-end.tsx';
import { GroupRow } from './group-row.tsx';
import { VirtualBody } from './virtual-body.tsx';

export { GroupHeading, GroupsCheckbox } from './group-head.tsx';

interface GroupedBodyProps extends PartProps<AnyRow> {
  cells: Cells;
  timeZone: string;
  /** Of the rows whose details are open. */
  expanded: readonly number[];
  scroller: HTMLElement | null;
  drawRow(row: AnyRow, rowIndex: number, place: { level: number; position?: number }): ReactNode;
}

interface Line extends Keyed {
  drawn: ReactNode;
}

/** Each group's row, followed by what is inside it if it is open. */
export function GroupedBody({ table, cells, timeZone, expanded, scroller, drawRow }: GroupedBodyProps): ReactNode {
  const isVirtual = table.paging.mode === 'infinite';
  const lines: Line[] = [];
  let rowIndex = 0;
  let details = 0;
  const position = (): number | undefined => (isVirtual ? lines.length + details + 2 : undefined);
  const add = (groups: readonly ShownGroup[], siblings: number): void => {
    for (const group of groups) {
      const { id, contents, path } = group;
      const shared = { table, group, cells, timeZone };
      lines.push({ _key: id, drawn: <GroupRow key={id} {...shared} siblings={siblings} position={position()} /> });
      if (!contents) continue;
      add(contents.groups, contents.total);
      for (const row of contents.rows) {
        lines.push({
          _key: rowId(row),
          drawn: drawRow(row, rowIndex, { level: path.length + 1, position: position() }),
        });
        if (expanded.includes(rowIndex++)) details++;
      }
      const _key = `${id} end`;
      if (hasEnd(contents))
        lines.push({ _key, drawn: <GroupEnd key={_key} {...shared} contents={contents} position={position()} /> });
    }
  };
  add(groupsOnShow(table) ?? [], table.paging.count?.value ?? -1);

  if (!isVirtual || lines.length === 0) return <tbody>{lines.map(({ drawn }) => drawn)}</tbody>;
  return (
    <VirtualBody
      {...{ scroller, cells }}
      rows={lines}
      drawRow={({ drawn }) => drawn}
      onNearEnd={() => table.hasMore && table.loadMore()}
    />
  );
}
