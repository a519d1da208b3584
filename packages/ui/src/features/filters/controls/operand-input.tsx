import type { ReactNode } from 'react';
import { DayPicker } from '../../../base/inputs/day-picker.tsx';
import { takingInsertions } from '../../../base/parsing/pasted-cells.ts';
import { exampleClock, exampleDay } from '../../../base/parsing/read-typed.ts';
import { isClockFilter } from '../filter-text.ts';
import type { Editing } from './read-condition.ts';

interface OperandInputProps {
  editing: Editing;
  label: string;
  /** Shown while the input is empty. Default: the filter's own, else an example of a date, a time or a duration. */
  placeholder?: string;
  text: string;
  /** Whether a date has the browser's picker, for want of a calendar beside it. */
  hasPicker: boolean;
  /** The id of the message about this input. */
  problemId: string | undefined;
  onChange(text: string, typed: boolean): void;
  /** Is offered text that arrives whole, and gives `true` if it takes it. */
  onInsert(text: string, input: HTMLInputElement): boolean;
}

/** Always a text input: those for numbers and dates refuse pasted text, and follow the browser's locale. */
export function OperandInput({
  editing,
  label,
  placeholder,
  text,
  hasPicker,
  problemId,
  onChange,
  onInsert,
}: OperandInputProps): ReactNode {
  const { filter, wording } = editing;
  const isDate = filter.operand === 'date';
  const own = filter.placeholder && wording.translate(filter.placeholder);
  const isClock = isClockFilter(filter);
  const example = isDate
    ? exampleDay(wording.formats)
    : isClock
      ? exampleClock(filter.type, wording.formats)
      : undefined;
  const control = {
    value: text,
    'aria-label': label,
    'aria-invalid': problemId ? true : undefined,
    'aria-describedby': problemId,
    placeholder: placeholder ?? own ?? example ?? label,
    autoComplete: 'off',
    spellCheck: false,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value, true),
  };
  return (
    <span className="rc-operand">
      <input {...control} {...takingInsertions(onInsert)} />
      {isDate && hasPicker && <DayPicker text={text} onChange={(day) => onChange(day, false)} />}
    </span>
  );
}
