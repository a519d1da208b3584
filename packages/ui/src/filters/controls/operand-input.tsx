import type { ReactNode } from 'react';
import { Icon } from '../../parts/icon.tsx';
import { parseDay, writeDay } from '../parsing/parse-day.ts';
import type { Editing } from './read-condition.ts';
import { exampleOperand } from './typed-operand.ts';

interface OperandInputProps {
  editing: Editing;
  label: string;
  /** Shown while the input is empty. Default: the filter's own, else an example of a date. */
  placeholder?: string;
  text: string;
  multiline?: boolean;
  /** The id of the message about this input. */
  problemId: string | undefined;
  onChange(text: string, typed: boolean): void;
}

/** Always a text input: those for numbers and dates refuse pasted text, and follow the browser's locale. */
export function OperandInput({
  editing,
  label,
  placeholder,
  text,
  multiline,
  problemId,
  onChange,
}: OperandInputProps): ReactNode {
  const { filter, wording } = editing;
  const isDate = filter.operand === 'date';
  const own = filter.placeholder && wording.translate(filter.placeholder);
  const Element = multiline ? 'textarea' : 'input';
  return (
    <span className="rc-operand">
      <Element
        value={text}
        rows={multiline ? 4 : undefined}
        aria-label={label}
        aria-invalid={problemId ? true : undefined}
        aria-describedby={problemId}
        placeholder={placeholder ?? own ?? (isDate ? exampleOperand(filter, wording) : label)}
        autoComplete="off"
        spellCheck={false}
        onChange={(event) => onChange(event.target.value, true)}
      />
      {isDate && !multiline && <DayPicker editing={editing} text={text} onChange={onChange} />}
    </span>
  );
}

/** The browser's calendar, for pointers. Keyboards and screen readers have the text input. */
function DayPicker({ editing, text, onChange }: Pick<OperandInputProps, 'editing' | 'text' | 'onChange'>): ReactNode {
  const { formats } = editing.wording;
  const day = parseDay(text, formats);
  return (
    <span className="rc-day-picker" aria-hidden="true">
      <Icon name="calendar" />
      <input
        type="date"
        tabIndex={-1}
        max="9999-12-31"
        value={'value' in day ? day.value : ''}
        onClick={(event) => event.currentTarget.showPicker?.()}
        onChange={({ target }) => onChange(target.value && writeDay(target.value, formats), false)}
      />
    </span>
  );
}
