import { DefinitionError } from '../../errors/definition-error.ts';
import type { Scalar } from '../../protocol/index.ts';
import type { Bound, Condition, FieldCondition, TextCondition } from '../../query/condition.ts';
import { isOwnCondition, type OwnCondition } from '../../query/own-comparison.ts';
import { textSide } from '../../query/text-matching.ts';
import { compareValues, identity, listOf, reader } from './values.ts';

export function predicate(condition: Condition): (record: unknown) => boolean {
  if ('conditions' in condition) {
    const tests = condition.conditions.map(predicate);
    return condition.kind === 'and'
      ? (record) => tests.every((test) => test(record))
      : (record) => tests.some((test) => test(record));
  }
  if (condition.kind === 'not') {
    const test = predicate(condition.condition);
    return (record) => !test(record);
  }
  if (condition.kind === 'native') {
    throw new DefinitionError(
      `An array cannot apply the condition on "${Object.keys(condition.where).join('", "')}". ` +
        'Use values, null, $eq, $ne, $in, $nin, $gt, $gte, $lt, $lte, $and, $or and $not, or filter the array itself.',
    );
  }
  const read = reader(condition.field);
  if (condition.kind === 'null') return (record) => listOf(read(record)).length === 0;
  const test = valueTest(condition);
  return (record) => listOf(read(record)).some(test);
}

function valueTest(condition: Exclude<FieldCondition, { kind: 'null' }>): (value: Scalar) => boolean {
  if (isOwnCondition(condition)) return ownTest(condition);
  if (condition.kind === 'text') return textTest(condition);
  const { type } = condition.field;

  if (condition.kind === 'in') {
    const wanted = new Set(condition.values.map((one) => identity(type, one)));
    return (value) => wanted.has(identity(type, value));
  }
  const within = (value: Scalar, bound: Bound | undefined, sign: number): boolean => {
    const distance = bound ? sign * compareValues(type, value, bound.value) : 1;
    return distance > 0 || (distance === 0 && bound?.included === true);
  };
  return (value) => within(value, condition.from, 1) && within(value, condition.to, -1);
}

function ownTest(condition: OwnCondition): (value: Scalar) => boolean {
  const { comparison, operator } = condition.own;
  const { name, text: test } = comparison;
  if (!test)
    throw new DefinitionError(`The transformer "${name}" has no "compare.text" function, which an array needs.`);
  const values = condition.values.map(textSide(condition, 'value'));
  const prepareColumn = textSide(condition, 'column');
  return (stored) => {
    const column = prepareColumn(String(stored));
    return values.some((value) => test({ column, operator, value }));
  };
}

function textTest(condition: TextCondition): (value: Scalar) => boolean {
  const needles = condition.values.map(textSide(condition, 'value'));
  const prepareColumn = textSide(condition, 'column');
  const { match } = condition;
  const equals = new Set(needles);
  return (value) => {
    const text = prepareColumn(String(value));
    if (match === 'equals') return equals.has(text);
    return needles.some((needle) => (match === 'contains' ? text.includes(needle) : text[match](needle)));
  };
}
