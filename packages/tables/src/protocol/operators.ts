const equality = ['eq', 'ne', 'in', 'notIn'] as const;
const range = ['gt', 'gte', 'lt', 'lte', 'between'] as const;
const clocks = ['eq', 'ne', ...range, 'isNull'] as const;
const dates = ['eq', 'ne', ...range, 'within', 'isNull'] as const;

/** The operators that each type of filter takes. */
export const operators = {
  text: ['contains', 'notContains', ...equality, 'startsWith', 'endsWith', 'isNull'],
  number: [...equality, ...range, 'isNull'],
  date: dates,
  dateTime: dates,
  time: clocks,
  duration: clocks,
  boolean: ['eq', 'isNull'],
  enum: [...equality, 'isNull'],
  relation: [...equality, 'isNull'],
  list: ['in', 'all', 'notIn', 'isNull'],
} as const;

/** Decides a filter's operators, operands and control. */
export type FilterType = keyof typeof operators;

/** A comparison that a filter can make, such as `eq`, `gte` or `contains`. */
export type Operator = (typeof operators)[FilterType][number];

/** The periods that `within` takes. `last7Days` ends with today; a week starts on Monday. */
export const datePresets = [
  'today',
  'yesterday',
  'last7Days',
  'last30Days',
  'last90Days',
  'thisWeek',
  'lastWeek',
  'thisMonth',
  'lastMonth',
  'thisQuarter',
  'lastQuarter',
  'thisYear',
  'lastYear',
] as const;

/** One of `datePresets`, which the operator `within` takes. */
export type DatePreset = (typeof datePresets)[number];

const allOperators: readonly string[] = Object.values(operators).flat();

export function isOperator(name: string): name is Operator {
  return allOperators.includes(name);
}

export function takesSeveralValues(operator: string): boolean {
  return operator === 'in' || operator === 'notIn' || operator === 'all' || operator === 'between';
}
