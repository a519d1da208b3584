import type { FilterDescription, Operator } from '@rowcall/tables/protocol';
import { aroundSelection, splitCells, splitList, withCells } from '../../../base/parsing/pasted-cells.ts';
import type { Condition, Mode } from './condition.ts';
import { type Editing, hasOptions } from './read-condition.ts';
import { readOperand } from './typed-operand.ts';

const listModes: Partial<Record<Mode, 'in' | 'notIn'>> = {
  eq: 'in',
  between: 'in',
  contains: 'in',
  ne: 'notIn',
  notContains: 'notIn',
};

/** The values in a text: its cells, else the items between its commas, unless that would break up a number or a date. */
export function itemsOf({ filter, wording }: Editing, text: string): string[] {
  const cells = splitCells(text);
  const [whole] = cells;
  if (whole === undefined || cells.length > 1) return cells;
  const items = splitList(whole);
  if (items.length < 2) return cells;
  if (isText(filter)) return items;
  const isValue = (item: string): boolean => 'value' in readOperand(filter, item, wording);
  // `1,5` may be a number from another locale, and must get its message.
  return /;|,\s/.test(whole) && !isValue(whole) && items.every(isValue) ? items : cells;
}

/** A condition whose one text holds several values, as the list that they are, if `operators` have one for it. */
export function asList(editing: Editing, condition: Condition, operators: readonly Operator[]): Condition | undefined {
  const { filter, wording } = editing;
  const mode = listModes[condition.mode];
  const [text = '', ...others] = condition.texts.filter((one) => one.trim());
  if (!mode || !operators.includes(mode) || filter.operand === 'date' || others.length > 0) return undefined;
  const items = itemsOf(editing, text);
  if (items.length < 2) return undefined;
  const chosen = items
    .map((item) => readOperand(filter, item, wording))
    .flatMap((reading) => ('value' in reading ? [reading.value] : []));
  // A checklist has no way to show a cell that is not a number.
  if (hasOptions(editing) && chosen.length < items.length) return undefined;
  const unsplit = isText(filter) ? { ...condition, texts: [splitCells(text).join(' '), ''] as const } : undefined;
  return { mode, texts: [items.join('\n'), ''], chosen: [...new Set(chosen)], unsplit };
}

/** The condition after text has arrived whole in one of its inputs. `undefined` leaves the insertion to the browser. */
export function afterInsertion(
  editing: Editing,
  operators: readonly Operator[],
  { text, input }: { text: string; input: HTMLInputElement },
  withText: (text: string) => Condition,
): Condition | undefined {
  const { filter } = editing;
  const cells = withCells(text, input);
  // Commas that are pasted into the middle of a phrase belong to it.
  const entered = cells ?? (aroundSelection(input).join('') ? undefined : text);
  if (entered === undefined) return undefined;
  const list = asList(editing, withText(entered), operators);
  if (list || cells === undefined) return list;
  // Lines of text can be read as one phrase, but two numbers must never be joined.
  return isText(filter) || filter.operand === 'date' ? undefined : withText(cells);
}

export function isText({ type, operand }: FilterDescription): boolean {
  return operand === 'string' && type !== 'time' && type !== 'duration';
}
