import type { FilterDescription, FilterValue, Operator, Scalar } from '@rowcall/tables/protocol';
import { durationLength } from '../../../base/parsing/parse-duration.ts';
import { splitCells } from '../../../base/parsing/pasted-cells.ts';
import { operandProblem } from '../../../model/conditions/check-limits.ts';
import type { FilteredTable } from '../filtered-table.ts';
import type { ControlWording } from '../use-editor-wording.ts';
import { type Condition, controlOf, isBound } from './condition.ts';
import { readOperand } from './typed-operand.ts';

/** One filter of one table, as its controls need it. */
export interface Editing {
  table: FilteredTable;
  filter: FilterDescription;
  wording: ControlWording;
}

export interface Problem {
  problem: string;
  /** The input that it is about. */
  input: number;
  /** More typing may mend it: in the same `text`, or in the other end of the `range`. */
  unfinished?: 'text' | 'range';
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

  const typed = control === 'lines' ? [...new Set(texts.flatMap(splitCells))] : texts;
  const values: (Scalar | undefined)[] = [];
  for (const [index, text] of typed.entries()) {
    const reading = text.trim() ? readOperand(filter, text.trim(), wording, isBound(mode)) : { value: undefined };
    if ('problem' in reading) return { ...reading, input: control === 'range' ? index : 0, unfinished: 'text' };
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
    return {
      problem: isTime ? wording.messages.rangeOverMidnight : wording.messages.reversedRange,
      input: 1,
      unfinished: 'text',
    };
  }
  const operator = from === undefined ? 'lte' : 'gte';
  if (operators.includes(operator)) return { value: { [operator]: given[0] } };
  return { problem: wording.messages.incompleteRange, input: from === undefined ? 0 : 1, unfinished: 'range' };
}

function isAfter(from: Scalar, to: Scalar, { filter, wording }: Editing): boolean {
  if (filter.type === 'duration') return durationLength(String(from)) > durationLength(String(to));
  if (filter.operand === 'number' || (from instanceof Date && to instanceof Date)) return Number(from) > Number(to);
  const day = (end: Scalar): string => (end instanceof Date ? wording.formats.day(end, wording.timeZone) : String(end));
  return day(from) > day(to);
}
