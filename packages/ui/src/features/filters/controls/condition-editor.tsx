import type { Operator } from '@rowcall/tables/protocol';
import { type ReactNode, useId, useRef } from 'react';
import { flushSync } from 'react-dom';
import { Icon } from '../../../base/icons/icon.tsx';
import { operatorText } from '../filter-text.ts';
import { Checklist } from './checklist.tsx';
import { type Condition, controlOf, type Mode, modesOf, withMode } from './condition.ts';
import { DateCalendar } from './date-calendar.tsx';
import { FoldedChecklist } from './folded-checklist.tsx';
import { OperandInput } from './operand-input.tsx';
import { afterInsertion, asList } from './pasted-list.ts';
import { RangeControl } from './range-control.tsx';
import { type Editing, hasOptions, type Problem } from './read-condition.ts';
import { writeOperand } from './typed-operand.ts';
import { ValuesInput } from './values-input.tsx';

interface ConditionEditorProps {
  editing: Editing;
  condition: Condition;
  operators: readonly Operator[];
  problem: Problem | undefined;
  /** The builder's choice of field. With one, the condition is drawn on one line. */
  field?: ReactNode;
  onChange(condition: Condition, typed?: boolean): void;
  onRemove?(): void;
}

/** A choice of operator, and the control that fits it. */
export function ConditionEditor(props: ConditionEditorProps): ReactNode {
  const { editing, condition, operators, problem, field, onChange, onRemove } = props;
  const { filter, wording } = editing;
  const { messages } = wording;
  const { mode, texts, chosen } = condition;
  const problemId = useId();
  const listed = hasOptions(editing);
  const control = controlOf(filter, mode, listed);
  const offered = modesOf(filter, operators);
  const modes = offered.includes(mode) ? offered : [mode, ...offered];
  // A filter that takes only `isNull` starts with an operator that is not yet a condition.
  const isUnset = control === 'none' && condition.original !== undefined && condition.original.isNull === undefined;
  const List = field ? FoldedChecklist : Checklist;
  const controls = useRef<HTMLDivElement>(null);
  /** For a change that may replace the control which has the focus. */
  const replace = (next: Condition): void => {
    flushSync(() => onChange(next));
    (controls.current?.querySelector('input') ?? controls.current?.querySelector('button'))?.focus();
  };
  const withText = (text: string): Condition => ({ mode, texts: [text, ''], chosen: [] });
  const insert = (text: string, input: HTMLInputElement, withOwn = withText): boolean => {
    const next = afterInsertion(editing, operators, { text, input }, withOwn);
    if (next?.mode === withOwn('').mode) onChange(next);
    else if (next) replace(next);
    return next !== undefined;
  };
  const split = control === 'text' && filter.type === 'text' ? asList(editing, condition, operators) : undefined;
  const other = condition.unsplit ?? split;
  const message = problem && (
    <p id={problemId} className="rc-filter-problem" role="alert">
      {problem.problem}
    </p>
  );
  return (
    <div className="rc-condition rc-field">
      {field}
      <select
        className="rc-operator"
        aria-label={messages.filterOperator}
        value={isUnset ? '' : mode}
        onChange={(event) => onChange(withMode(filter, condition, event.target.value as Mode, listed))}
      >
        {isUnset && <option value="">{messages.filterOperator}</option>}
        {modes.map((one) => (
          <option key={one} value={one}>
            {operatorText(filter, one, wording)}
          </option>
        ))}
      </select>
      <div ref={controls} className="rc-condition-control">
        {control === 'text' && (
          <OperandInput
            editing={editing}
            label={messages.filterValue}
            hasPicker={field !== undefined}
            text={texts[0]}
            problemId={problem && problemId}
            onChange={(text, typed) => onChange(withText(text), typed)}
            onInsert={insert}
          />
        )}
        {control === 'lines' && (
          <ValuesInput editing={editing} condition={condition} problemId={problem && problemId} onChange={onChange} />
        )}
        {(control === 'one' || control === 'several') && (
          <List
            editing={editing}
            multiple={control === 'several'}
            chosen={chosen}
            onChange={(next) =>
              onChange({
                mode,
                texts: [next.map((value) => writeOperand(filter, value, wording)).join('\n'), ''],
                chosen: next,
              })
            }
          />
        )}
        {control === 'range' ? (
          <RangeControl
            editing={editing}
            condition={condition}
            operators={operators}
            compact={field !== undefined}
            problemIdFor={(input) => (problem?.input === input ? problemId : undefined)}
            onChange={onChange}
            onInsert={insert}
          >
            {message}
          </RangeControl>
        ) : (
          message
        )}
        {control === 'text' && filter.operand === 'date' && !field && (
          <DateCalendar editing={editing} condition={condition} onChange={onChange} />
        )}
        {other && (
          <button type="button" className="rc-button rc-split" data-variant="link" onClick={() => replace(other)}>
            {split ? messages.splitIntoValues(wording.formats.number(split.chosen.length)) : messages.keepAsOneText}
          </button>
        )}
      </div>
      {onRemove && (
        <button type="button" className="rc-button rc-remove" aria-label={messages.removeCondition} onClick={onRemove}>
          <Icon name="close" />
        </button>
      )}
    </div>
  );
}
