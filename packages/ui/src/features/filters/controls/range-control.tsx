import { type DatePreset, datePresets, type Operator } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import type { Condition } from './condition.ts';
import { DateCalendar } from './date-calendar.tsx';
import { OperandInput } from './operand-input.tsx';
import type { Editing } from './read-condition.ts';

interface RangeControlProps {
  editing: Editing;
  condition: Condition;
  operators: readonly Operator[];
  /** Shows only what the operator needs, with the presets in a list. */
  compact: boolean;
  problemIdFor(input: number): string | undefined;
  /** The message about an end, which goes right under the inputs. */
  children: ReactNode;
  onChange(condition: Condition, typed?: boolean): void;
  /** Is offered text that arrives whole, with the condition that has a given text in that input. */
  onInsert(text: string, input: HTMLInputElement, withText: (text: string) => Condition): boolean;
}

/** The two ends of a range and, for dates, a calendar and the presets. A range and a preset replace each other. */
export function RangeControl(props: RangeControlProps): ReactNode {
  const { editing, condition, operators, compact, problemIdFor, children, onChange, onInsert } = props;
  const { messages } = editing.wording;
  const { mode, texts } = condition;
  const offers = (operator: Operator): boolean => mode === operator || (!compact && operators.includes(operator));
  const preset = mode === 'within' ? condition.chosen[0] : undefined;
  const choose = (next: DatePreset | ''): void =>
    onChange({ mode: 'within', texts: ['', ''], chosen: next ? [next] : [] });
  const withEnd = (index: number, text: string): Condition => ({
    mode: 'between',
    texts: index === 0 ? [text, texts[1]] : [texts[0], text],
    chosen: [],
  });
  return (
    <>
      {offers('between') && (
        <div className="rc-range">
          {[messages.filterFrom, messages.filterTo].map((label, index) => (
            <OperandInput
              key={label}
              editing={editing}
              label={label}
              placeholder={label}
              text={texts[index] ?? ''}
              problemId={problemIdFor(index)}
              hasPicker={compact}
              onChange={(text, typed) => onChange(withEnd(index, text), typed)}
              onInsert={(inserted, input) => onInsert(inserted, input, (text) => withEnd(index, text))}
            />
          ))}
        </div>
      )}
      {children}
      {offers('within') && compact && (
        <select
          aria-label={messages.filterPeriods}
          value={String(preset ?? '')}
          onChange={(event) => choose(event.target.value as DatePreset | '')}
        >
          <option value="">{messages.filterPeriods}</option>
          {datePresets.map((name) => (
            <option key={name} value={name}>
              {messages.datePresets[name]}
            </option>
          ))}
        </select>
      )}
      {!compact && editing.filter.operand === 'date' && (
        <div className="rc-dates">
          {offers('between') && (
            <DateCalendar editing={editing} condition={{ ...condition, mode: 'between' }} onChange={onChange} />
          )}
          {offers('within') && (
            <fieldset className="rc-presets" aria-label={messages.filterPeriods}>
              {datePresets.map((name) => (
                <button
                  key={name}
                  type="button"
                  className="rc-button"
                  aria-pressed={name === preset}
                  onClick={() => choose(name === preset ? '' : name)}
                >
                  {messages.datePresets[name]}
                </button>
              ))}
            </fieldset>
          )}
        </div>
      )}
    </>
  );
}
