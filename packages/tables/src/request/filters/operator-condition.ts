import type { DatePreset, Operator, Scalar } from '../../protocol/index.ts';
import { and, type Bound, type Condition, not } from '../../query/condition.ts';
import { dayBounds, presetDays } from '../../query/days.ts';
import { type Field, isNumeric } from '../../query/field.ts';
import { ownCondition } from '../../query/own-comparison.ts';
import type { Comparison } from './comparison.ts';

const opposites: Partial<Record<Operator, Operator>> = { ne: 'eq', notIn: 'in', notContains: 'contains' };

export interface Comparing extends Comparison {
  readonly field: Field;
  readonly timeZone: string;
}

/** The condition that an operator and its checked operand stand for. */
export function operatorCondition(comparing: Comparing, operator: Operator, operand: Scalar | Scalar[]): Condition {
  const { field, timeZone, text, own } = comparing;
  const opposite = opposites[operator];
  if (opposite) return not(operatorCondition(comparing, opposite, operand));
  if (operator === 'isNull') return operand ? { kind: 'null', field } : not({ kind: 'null', field });
  if (operator === 'within')
    return operatorCondition(comparing, 'between', presetDays(operand as DatePreset, timeZone));
  const values = Array.isArray(operand) ? operand : [operand];
  if (operator === 'all') return and(values.map((value) => operatorCondition(comparing, 'in', [value])));
  if (operator === 'between' && own.length > 0)
    return and(values.map((value, index) => operatorCondition(comparing, index === 0 ? 'gte' : 'lte', value)));
  for (const comparison of own) {
    const decided = comparison.operators.find((one) => one === (operator === 'in' ? 'eq' : operator));
    const asNumbers = !text && isNumeric(field.type);
    if (decided)
      return ownCondition(
        field,
        { comparison, operator: decided, asNumbers },
        values.map(String),
        text?.transformers ?? [],
      );
  }
  if (text) {
    const match = operator === 'contains' || operator === 'startsWith' || operator === 'endsWith' ? operator : 'equals';
    return { kind: 'text', field, match, values: values.map(String), ...text };
  }
  const [first, last = first] = values as [Scalar, Scalar?];
  const isWholeDay = (value: Scalar): value is string => field.type === 'dateTime' && typeof value === 'string';
  if (operator === 'in' || (operator === 'eq' && !isWholeDay(first))) return { kind: 'in', field, values };
  const start = (value: Scalar): Bound => ({
    value: isWholeDay(value) ? dayBounds(value, timeZone)[0] : value,
    included: true,
  });
  const end = (value: Scalar): Bound =>
    isWholeDay(value) ? { value: dayBounds(value, timeZone)[1], included: false } : { value, included: true };
  const beyond = ({ value, included }: Bound): Bound => ({ value, included: !included });
  if (operator === 'gte') return { kind: 'range', field, from: start(first) };
  if (operator === 'gt') return { kind: 'range', field, from: beyond(end(first)) };
  if (operator === 'lte') return { kind: 'range', field, to: end(first) };
  if (operator === 'lt') return { kind: 'range', field, to: beyond(start(first)) };
  return { kind: 'range', field, from: start(first), to: end(last) };
}
