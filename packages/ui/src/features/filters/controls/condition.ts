import type { FilterDescription, FilterValue, Operator, Scalar } from '@rowcall/tables/protocol';
import { splitCells } from '../../../base/parsing/pasted-cells.ts';
import { entriesOf } from '../../../model/conditions/filter-state.ts';
import type { Wording } from '../filter-text.ts';
import { isClockFilter } from '../filter-text.ts';
import { writeOperand } from './typed-operand.ts';

/** What the operator list offers. `between` may leave an end open, and is then sent as `gte` or `lte`. */
export type Mode = Operator | 'notNull';

/** One operator of a filter while it is edited. */
export interface Condition {
  mode: Mode;
  /** What is typed: the two ends of a range, or a list's tokens, one a line, and the text after them. */
  texts: readonly [string, string];
  /** What is ticked, or the date preset. */
  chosen: readonly Scalar[];
  /** The state's own spelling, which stands until the condition is edited. */
  original?: FilterValue;
  /** For a list that was split at its commas: the condition in which it is one text. */
  unsplit?: Condition;
}

export type Control = 'none' | 'text' | 'lines' | 'range' | 'one' | 'several';

/** Whether its operands are the ends of a range. */
export function isBound(mode: Mode): boolean {
  return /^([gl]te?|between)$/.test(mode);
}

export function controlOf(filter: FilterDescription, mode: Mode, hasOptions: boolean): Control {
  if (mode === 'isNull' || mode === 'notNull') return 'none';
  if (mode === 'between' || mode === 'within') return 'range';
  if (mode === 'in' || mode === 'notIn' || mode === 'all') return hasOptions ? 'several' : 'lines';
  const isOrdered = filter.type === 'number' || filter.operand === 'date' || isBound(mode);
  const isPicked = filter.type !== 'text' && !isOrdered;
  return hasOptions && isPicked ? 'one' : 'text';
}

/** The operators that a condition holds, which another on the same filter cannot have. */
export function claimedOperators({ mode, texts: [from, to], original }: Condition): Operator[] {
  const own = mode === 'notNull' ? 'isNull' : mode;
  const isOpen = mode === 'between' && Boolean(from.trim()) !== Boolean(to.trim());
  const ends: Operator[] = isOpen ? [from.trim() ? 'gte' : 'lte'] : [];
  return [own, ...(original ? entriesOf(original).map(([name]) => name as Operator) : ends)];
}

/** The modes that `operators` allow, the most useful first. */
export function modesOf(filter: FilterDescription, operators: readonly Operator[]): Mode[] {
  const isPicked = filter.type === 'enum' || filter.type === 'relation';
  const lists: Operator[] = isPicked ? ['in', 'notIn'] : filter.faceted ? [isClockFilter(filter) ? 'eq' : 'in'] : [];
  const lead: Operator[] = [...lists, 'between', 'within'];
  const isCovered = (operator: Operator): boolean =>
    isPicked && ((operator === 'eq' && operators.includes('in')) || (operator === 'ne' && operators.includes('notIn')));
  return [...new Set([...lead, ...operators])]
    .filter((operator) => operators.includes(operator) && !isCovered(operator))
    .flatMap((operator): Mode[] => (operator === 'isNull' ? ['isNull', 'notNull'] : [operator]));
}

/** A condition that asks nothing yet. */
export function blankCondition(
  filter: FilterDescription,
  operators: readonly Operator[] = filter.operators,
): Condition {
  const modes = modesOf(filter, operators);
  const mode = modes.find((one) => one !== 'isNull' && one !== 'notNull') ?? 'isNull';
  return { mode, texts: ['', ''], chosen: [], original: {} };
}

/** Splits what the state asks of a filter into conditions. There is always at least one. */
export function toConditions(filter: FilterDescription, value: FilterValue, wording: Wording): Condition[] {
  const write = (operand: Scalar | undefined): string =>
    operand === undefined ? '' : writeOperand(filter, operand, wording);
  const entries = entriesOf(value) as [Operator, Scalar | Scalar[]][];
  const ends =
    filter.operators.includes('between') && !value.between
      ? entries.filter(([name]) => name === 'gte' || name === 'lte')
      : [];
  const conditions = entries.flatMap((entry): Condition[] => {
    const [operator, operand] = entry;
    if (ends.includes(entry)) {
      const texts = [write(value.gte), write(value.lte)] as const;
      return entry === ends[0] ? [{ mode: 'between', texts, chosen: [], original: Object.fromEntries(ends) }] : [];
    }
    const blank = { texts: ['', ''], chosen: [], original: { [operator]: operand } } as const;
    const values = [operand].flat();
    if (operator === 'isNull') return [{ ...blank, mode: operand ? 'isNull' : 'notNull' }];
    if (operator === 'within') return [{ ...blank, mode: operator, chosen: values }];
    if (operator === 'between') return [{ ...blank, mode: operator, texts: [write(values[0]), write(values[1])] }];
    const plural = operator === 'eq' ? 'in' : 'notIn';
    const isCovered = !modesOf(filter, filter.operators).includes(operator) && !value[plural];
    return [
      { ...blank, mode: isCovered ? plural : operator, texts: [values.map(write).join('\n'), ''], chosen: values },
    ];
  });
  return conditions.length > 0 ? conditions : [blankCondition(filter)];
}

/** Changes the operator, and keeps as much of the operand as the new control can show. */
export function withMode(filter: FilterDescription, condition: Condition, mode: Mode, hasOptions: boolean): Condition {
  const control = controlOf(filter, mode, hasOptions);
  const chosen = condition.mode === 'within' || mode === 'within' ? [] : condition.chosen;
  if (mode === 'within') return { mode, texts: ['', ''], chosen };
  if (control === 'lines' && /^(in|notIn|all)$/.test(condition.mode)) return { mode, texts: condition.texts, chosen };
  const [first = '', second = ''] = mode === 'lt' || mode === 'lte' ? condition.texts.toReversed() : condition.texts;
  const text = control === 'text' || control === 'range' ? (splitCells(first || second)[0] ?? '') : first;
  return { mode, texts: [text, ''], chosen: control === 'one' ? chosen.slice(0, 1) : chosen };
}
