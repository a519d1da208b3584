import { Menu } from '@base-ui/react/menu';
import type { ColumnDescription } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { Icon } from '../../base/icons/icon.tsx';
import { useLocaleWith } from '../../base/locale/use-locale.ts';
import { englishGroupMenuMessages } from '../../base/locale/words/group-menu.ts';
import { Submenu } from '../../base/overlays/dropdown-menu.tsx';
import {
  type BucketChoice,
  bucketsInUse,
  coarseness,
  type GroupMenuTable,
  levelLimit,
  levelOf,
  offeredBuckets,
  setLevels,
} from './group-menu-levels.ts';
import { bucketText } from './group-menu-text.ts';

/** Grouping in a header's menu. It adds the column as the innermost level, or changes the bucket of the level that has it. */
export function GroupMenuItems({ table, column }: { table: GroupMenuTable; column: ColumnDescription }): ReactNode {
  const wording = useLocaleWith(englishGroupMenuMessages);
  const { messages } = wording;
  const { id, grouping } = column;
  if (!grouping) return null;
  const levels = table.state.groupBy ?? [];
  const index = levels.findLastIndex((level) => level.id === id);
  const own = levels[index];
  const isFull = !own && levels.length >= levelLimit(table.description);
  const used = bucketsInUse(levels, id);
  const choices = [...new Set([...offeredBuckets(grouping), ...used])].sort((a, b) => coarseness(a) - coarseness(b));
  const group = (bucket: BucketChoice): void =>
    setLevels(table, own ? levels.with(index, levelOf(id, bucket)) : [...levels, levelOf(id, bucket)]);
  const label = (
    <>
      <Icon name="groups" />
      <span className="rc-menu-label">{messages.groupByColumn}</span>
      {choices.length > 1 && <Icon name="next" />}
    </>
  );
  return (
    <Menu.Group className="rc-menu-group">
      {choices.length > 1 && (
        <Submenu item={{ className: 'rc-menu-item', disabled: isFull, children: label }}>
          <Menu.RadioGroup value={own ? String(own.bucket) : ''}>
            {choices.map((bucket) => (
              <Menu.RadioItem
                key={String(bucket)}
                value={String(bucket)}
                className="rc-menu-item rc-bucket"
                disabled={bucket !== own?.bucket && used.includes(bucket)}
                closeOnClick
                onClick={() => group(bucket)}
              >
                <Icon name="copied" />
                {bucket === undefined ? messages.bucketEachValue : bucketText(bucket, wording)}
              </Menu.RadioItem>
            ))}
          </Menu.RadioGroup>
        </Submenu>
      )}
      {choices.length === 1 && !own && (
        <Menu.Item className="rc-menu-item" disabled={isFull} onClick={() => group(choices[0])}>
          {label}
        </Menu.Item>
      )}
      {own && (
        <Menu.Item
          className="rc-menu-item"
          onClick={() =>
            setLevels(
              table,
              levels.filter((level) => level.id !== id),
            )
          }
        >
          <Icon name="close" />
          {messages.ungroupColumn}
        </Menu.Item>
      )}
    </Menu.Group>
  );
}
