import type { ActionDescription, AnyRow, CheckboxColumn } from '@rowcall/tables/protocol';
import type { BaseMessages } from '../../base/locale/messages.ts';
import { lookUp } from '../../base/values/look-up.ts';
import type { Keyed } from '../../base/values/row-id.ts';
import { rowId } from '../../base/values/row-id.ts';
import type { Selected } from '../../model/selection/selection-store.ts';

type Columns = readonly Selected<Keyed>[];

/** A batch action as the selection leaves it: disabled with a reason or, for a link, with the identifiers in its URL. */
export function withSelection(
  action: ActionDescription,
  checkboxes: readonly CheckboxColumn[],
  columns: Columns,
  messages: BaseMessages,
): ActionDescription {
  const disabled = action.disabled ?? obstacle(action, columns, messages);
  if (disabled) return { ...action, disabled };
  if (action.items)
    return { ...action, items: action.items.map((item) => withSelection(item, checkboxes, columns, messages)) };
  if (action.type !== 'link' || action.href === undefined) return action;
  const query = String(new URLSearchParams(selectionFields(action, checkboxes, columns)));
  const end = action.href.search(/#|$/);
  const path = action.href.slice(0, end);
  return { ...action, href: `${path}${path.includes('?') ? '&' : '?'}${query}${action.href.slice(end)}` };
}

function obstacle({ type }: ActionDescription, columns: Columns, messages: BaseMessages): string | undefined {
  if (type === 'mutation' ? !columns[0]?.count : !columns.some((column) => column.count))
    return messages.needsSelection;
  const hasUnloadedRows = columns[0] && 'matching' in columns[0].request;
  return (type === 'link' || type === 'form') && hasUnloadedRows ? messages.needsTickedRows : undefined;
}

/** `[parameter, identifier]` for each ticked checkbox. A row whose identifier is NULL is left out. */
export function selectionFields(
  action: ActionDescription,
  checkboxes: readonly CheckboxColumn[],
  columns: Columns,
): [string, string][] {
  return checkboxes.flatMap(({ parameter }, index) => {
    const name = (index === 0 && action.parameter) || parameter;
    const values = (columns[index]?.rows ?? []).flatMap((row: Pick<AnyRow, '_key' | '_identifiers'>) => {
      const own = lookUp(row._identifiers, parameter);
      const value = own === undefined ? row._key : own;
      if (value === null) return [];
      return value instanceof Date ? value.toISOString() : rowId({ _key: value });
    });
    return [...new Set(values)].map((value): [string, string] => [name, value]);
  });
}
