import type { ActionDescription, AnyRow } from '@rowcall/tables/protocol';
import { isEqual } from '../../base/values/is-equal.ts';
import type { Started } from './action-types.ts';

/** Whether this action, or an item of this menu, is under way on this row. */
export function isRunning(running: readonly Started[], action: ActionDescription, row: AnyRow | undefined): boolean {
  if (action.items) return action.items.some((item) => isRunning(running, item, row));
  return (
    action.type === 'mutation' &&
    running.some((one) => one.action.name === action.name && isEqual(one.row?._key, row?._key))
  );
}
