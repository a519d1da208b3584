import type { FilterDescription, FilterValue, Operator, Scalar } from '@rowcall/tables/protocol';
import { durationLength } from '../../../base/parsing/parse-duration.ts';
import { splitCells } from '../../../base/parsing/pasted-cells.ts';
import { operandProblem } from '../../../model/conditions/check-limits.ts';
import type { FilteredTable } from '../filtered-table.ts';
import type { EditorWording } from '../use-editor-wording.ts';
import { type Condition, controlOf, isBound, type Mode } from './condition.ts';
import { readOperand } from './typed-operand.ts';

/** One filter of one table, as its controls need it. */
export interface Editing {
  table: FilteredTable;
  filter: FilterDescription;
  wording: EditorWording;
}

export interface Problem {
  problem: string;
  /** The input that it is about. */
  input: number;
}

/** Whether the filter's values can be listed. Where they cannot, they are typed. */
export function hasOptions({ table, filter }: Editing): boolean {
  if (filter.choices || filter.operand === 'boolean') return true;
  return filter.faceted && table.facetsQuery(filter.name) !== undefined;
}

/** What a condition asks: `{}` while it is blank. `operators` are those that it may use. */
export function readCondition(
  editing: Editing,
  condition: Condition,
  operators: readonly Operator[],
): { value: FilterValue } | Problem {
  const { filter, wording } = editing;
  const { mode, texts, chosen, original } = condition;
  if (original) return { value: original };
  const control = controlOf(filter, mode, hasOptions(editing));
  const asking = (values: readonly Scalar[], isList: boolean): { value: FilterValue } | Problem => {
    const problem = operandProblem(values, editing.table.description?.settings.limits, wording);
    if (problem) return { problem: `${problem} ${wording.messages.notApplied}`, input: 0 };
    return { value: values.length > 0 ? { [mode]: isList ? values : values[0] } : {} };
  };
  if (control === 'none') return { value: { isNull: mode === 'isNull' } };
  if (mode === 'within' || control === 'one' || control === 'several') return asking(chosen, control === 'several');

  const typed = control === 'lines' ? [...new Set(splitCells(texts[0]))] : texts;
  const values: (Scalar | undefined)[] = [];
  for (const [index, text] of typed.entries()) {
    const reading = text.trim() ? readOperand(filter, text.trim(), wording, isBound(mode)) : { value: undefined };
    if ('problem' in reading) return { ...reading, input: control === 'range' ? index : 0 };
    values.push(reading.value);
  }
  const given = values.filter((value) => value !== undefined);
  if (control !== 'range' || given.length === 0) return asking(given, control === 'lines');
  const [from, to] = values;
  if (from !== undefined && to !== undefined) {
    const isTime = filter.type === 'time';
    // "From 10 PM to midnight" ends with the day.
    const end = isTime && to === '00:00:00' && from !== to ? '24:00:00' : to;
    if (!isAfter(from, end, editing)) return asking([from, end], true);
    return { problem: isTime ? wording.messages.rangeOverMidnight : wording.messages.reversedRange, input: 1 };
  }
  const operator = from === undefined ? 'lte' : 'gte';
  if (operators.includes(operator)) return { value: { [operator]: given[0] } };
  return { problem: wording.messages.incompleteRange, input: from === undefined ? 0 : 1 };
}

/** The operator that takes several cells which are pasted under `mode`, if it is among `operators`. */
export function listOperator(
  { operand }: FilterDescription,
  mode: Mode,
  operators: readonly Operator[],
): 'in' | 'notIn' | undefined {
  const list = mode === 'ne' ? 'notIn' : mode === 'eq' || mode === 'between' ? 'in' : undefined;
  return operand !== 'date' && list && operators.includes(list) ? list : undefined;
}

/** Several cells that were pasted in place of one value, or of a range, as the list that they are. */
export function asPastedList(
  editing: Editing,
  { mode, texts }: Condition,
  operators: readonly Operator[],
): Condition | undefined {
  const { filter, wording } = editing;
  const list = listOperator(filter, mode, operators);
  const [text = '', ...others] = texts.filter((one) => one.trim());
  const cells = splitCells(text);
  if (!list || cells.length < 2 || others.length > 0) return undefined;
  const chosen = cells
    .map((cell) => readOperand(filter, cell, wording))
    .flatMap((reading) => ('value' in reading ? [reading.value] : []));
  // A checklist has no way to show a cell that is not a number.
  if (hasOptions(editing) && chosen.length < cells.length) return undefined;
  return { mode: list, texts: [cells.join('\n'), ''], chosen: [...new Set(chosen)] };
}

function isAfter(from: Scalar, to: Scalar, { filter, wording }: Editing): boolean {
  if (filter.type === 'duration') return durationLength(String(from)) > durationLength(String(to));
  if (filter.operand === 'number' || (from instanceof Date && to instanceof Date)) return Number(from) > Number(to);
  const day = (end: Scalar): string => (end instanceof Date ? wording.formats.day(end, wording.timeZone) : String(end));
  return day(from) > day(to);
}
