'use client';

import type { ReactNode } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishGroupByMessages } from '../../base/locale/words/group-by.ts';
import { LazyTrigger } from '../../base/overlays/lazy-trigger.tsx';
import type { Keyed } from '../../base/values/row-id.ts';
import type { PartProps } from '../../model/table-model.ts';
import { levelText } from './group-menu-text.ts';

const loadMenu = (): Promise<typeof import('./group-menu.tsx')> => import('./group-menu.tsx');

/**
 * The "Group by" button, which names the present levels, and its panel. It draws nothing for a table that cannot group.
 * @example
 * <TableToolbar>
 *   <TableGroupBy table={table} />
 * </TableToolbar>
 */
export function TableGroupBy<Row extends Keyed>({ table }: PartProps<Row>): ReactNode {
  const wording = useLocaleWith(englishGroupByMessages);
  const { description, state, update } = table;
  if (!table.canGroup || !description) return null;
  const levels = state.groupBy?.map((level) => levelText(level, description, wording)).join(' › ');
  const button = {
    className: 'rc-button rc-group-by',
    'data-variant': 'outline',
    'data-active': levels ? '' : undefined,
    title: levels,
    children: (
      <>
        <Icon name="groups" />
        <span className="rc-collapsible">{wording.messages.groupBy}</span> {levels && <b>{levels}</b>}
      </>
    ),
  };
  return (
    <LazyTrigger load={loadMenu} popup="dialog" button={button}>
      {({ GroupMenu }) => <GroupMenu table={{ description, state, update }} button={button} />}
    </LazyTrigger>
  );
}
