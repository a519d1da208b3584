import type { Operator } from '@rowcall/tables/protocol';
import { type ReactNode, useId, useRef } from 'react';
import { flushSync } from 'react-dom';
import { Icon } from '../../../base/icons/icon.tsx';
import { operatorText } from '../filter-text.ts';
import { Checklist } from './checklist.tsx';
import { type Condition, controlOf, type Mode, modesOf, withMode } from './condition.ts';
import { FoldedChecklist } from './folded-checklist.tsx';
import { OperandInput } from './operand-input.tsx';
import { RangeControl } from './range-control.tsx';
import { asPastedList, type Editing, hasOptions, listOperator, type Problem } from './read-condition.ts';
import { writeOperand } from './typed-operand.ts';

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
  const enter = (next: Condition, typed?: boolean): void => {
    const list = asPastedList(editing, next, operators);
    if (list) {
      flushSync(() => onChange(list));
      controls.current?.querySelector<HTMLElement>('textarea, input, button')?.focus();
    } else onChange(next, typed);
  };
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
        {(control === 'text' || control === 'lines') && (
          <OperandInput
            editing={editing}
            label={control === 'lines' ? messages.filterValues : messages.filterValue}
            placeholder={control === 'lines' ? messages.filterValuesHint : undefined}
            multiline={control === 'lines'}
            becomesList={listOperator(filter, mode, operators) !== undefined}
            text={texts[0]}
            problemId={problem && problemId}
            onChange={(text, typed) => enter({ mode, texts: [text, ''], chosen: [] }, typed)}
          />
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
            onChange={enter}
          >
            {message}
          </RangeControl>
        ) : (
          message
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
